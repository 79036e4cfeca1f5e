; A declared sort may have a single element, although its elements are encoded as integers.
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(assert (forall ((x U) (y U)) (= x y)))
(check-sat)
;> unknown
(assert (distinct a b))
(check-sat)
;> unsat
