; An exponent without an upper bound cannot be defined case by case.
(declare-const n Int)
(assert (= (^ 2 n) 1024))
(assert (> n 0))
(check-sat)
;> unknown
