; An unbounded prism holds no lattice point, which no finite branching shows.
;! flags: --engine=cdclt
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (<= 1 (- (* 3 x) (* 2 y) z)))
(assert (<= 1 (- (* 3 y) x (* 2 z))))
(assert (<= (+ (* 2 x) y (* (- 3) z)) 3))
(assert (distinct (- x z) 1))
(check-sat)
;> unsat
