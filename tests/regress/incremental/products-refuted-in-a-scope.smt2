; What the solver learns about products under a scope or an assumption must hold without them.
(declare-const x Int)
(declare-const y Int)
(declare-const small Bool)
(assert (< 1 x y))
(assert (=> small (< y 7)))
(check-sat)
;> sat
(push 1)
(assert (<= y 5))
(assert (= (* x y) 35))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (= (* x y) 35))
(check-sat-assuming (small))
;> unsat
(check-sat)
;> sat
(get-value (y))
;> ((y 7))
(pop 1)
(push 1)
(assert (< (* x y) y))
(check-sat)
;> unsat
(pop 1)
(assert (= (* x y) 15))
(check-sat-assuming (small))
;> sat
