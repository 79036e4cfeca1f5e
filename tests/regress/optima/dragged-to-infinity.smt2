; The second objective gets worse without end as the first gets better.
(declare-const m Int)
(declare-const n Int)
(assert (>= (* 3 n) m))
(maximize m)
(minimize n)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (m oo)
;>  (n oo)
;> )
