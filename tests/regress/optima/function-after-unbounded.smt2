; Equal arguments still have equal results in the limit.
(declare-const m Int)
(declare-const n Int)
(declare-fun f (Int) Int)
(assert (<= m n m))
(assert (<= (f n) 6))
(maximize m)
(maximize (f m))
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (m oo)
;>  ((f m) 6)
;> )
