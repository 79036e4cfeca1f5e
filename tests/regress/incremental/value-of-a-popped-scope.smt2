; The value that a division by zero had in a popped scope does not outlive its model.
(declare-const y Int)
(assert (= y 1))
(push)
(assert (= (div y 0) 7))
(check-sat)
;> sat
(pop)
(push)
(assert (= (div y 0) 8))
(check-sat)
;> sat
(get-value ((div y 0)))
;> (((div y 0) 8))
(assert (= (div 1 0) 7))
(check-sat)
;> unsat
