; Only the models with a large m count for n.
(declare-const m Int)
(declare-const n Int)
(assert (<= n (ite (> m 1000000) 2 9)))
(maximize m)
(maximize n)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (m oo)
;>  (n 2)
;> )
(get-value (n))
;> ((n 2))
