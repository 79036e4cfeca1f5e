; Two equations have no common solution in the integers, which no finite branching shows.
;! flags: --engine=cdclt
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (= (+ (* 3 x) (* 2 y)) (* 6 z)))
(assert (= (mod x 2) 1))
(check-sat)
;> unsat
