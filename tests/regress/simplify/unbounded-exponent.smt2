; A power of reals is defined only case by case, for which its exponent needs bounds.
(declare-const n Int)
(assert (= (^ 2.5 n) 6.25))
(assert (> n 0))
(check-sat)
;> unknown
