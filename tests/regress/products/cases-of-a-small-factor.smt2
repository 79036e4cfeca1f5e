; A factor with few values makes the product linear in each case.
;! flags: --engine=cdclt
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (<= 2 x 3))
(assert (= (* x y) (+ (* 6 z) 1)))
(check-sat)
;> unsat
