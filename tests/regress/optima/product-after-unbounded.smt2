; With products, the optimum is proven among the models that are far out.
(declare-const m Int)
(declare-const n Int)
(assert (<= (* n n) 30))
(maximize m)
(maximize n)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (m oo)
;>  (n 5)
;> )
