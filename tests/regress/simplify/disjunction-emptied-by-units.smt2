; Simplification refutes a disjunction whose disjuncts are all denied, so even local search says
; unsat.
;! flags: --engine=sls
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (<= (+ x y) 3))
(assert (<= (+ y z) 3))
(assert (or (> (+ x y) 3) (> (+ y z) 3)))
(check-sat)
;> unsat
