; A function inherits nothing from a popped function whose place it takes.
(push)
(declare-fun f (Real) Real)
(assert (= (f 1) 0.5))
(check-sat)
;> sat
(check-sat-assuming ((> (f 2) 0)))
;> sat
(pop)
(declare-fun g (Int Int) Int)
(assert (> (g 1 1) (g 1 2) 0))
(check-sat)
;> sat
(assert (< (g 1 1) 2))
(check-sat)
;> unsat
