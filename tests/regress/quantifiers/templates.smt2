; Farkas' lemma finds no multipliers here, since the claim holds only over the integers. That must not count as a refutation.
(declare-const a Int)
(assert (<= 1 a 9))
(assert (forall ((x Int)) (=> (>= (* 2 x) 1) (>= (* a x) a))))
(check-sat)
;> sat
