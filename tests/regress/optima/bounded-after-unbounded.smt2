; An objective after an unbounded one is optimised too, and the model attains it.
(declare-const m Int)
(declare-const n Int)
(assert (>= n (- 8)))
(minimize m)
(minimize n)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (m (* (- 1) oo))
;>  (n (- 8))
;> )
(get-value (n))
;> ((n (- 8)))
