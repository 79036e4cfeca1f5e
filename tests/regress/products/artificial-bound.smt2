; A bound that the search made up must never lead to unsat.
;! flags: --engine=cdclt
(declare-const x Int)
(declare-const y Int)
(assert (= (* x y) 10403))
(assert (> x 1))
(assert (> y 1))
(check-sat)
;> sat
