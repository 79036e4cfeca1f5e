; A product of positive integers is at least each factor.
;! flags: --engine=cdclt
(declare-const x Int)
(declare-const y Int)
(assert (> x 0))
(assert (> y 0))
(assert (< (* x y) x))
(check-sat)
;> unsat
