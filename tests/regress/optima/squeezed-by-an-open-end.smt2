; Both variables must vanish, so the second objective tends to 0 from above.
(declare-const a Real)
(declare-const b Real)
(assert (and (> a 0) (> b 0)))
(minimize (+ a (* 2 b)))
(maximize b)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  ((+ a (* 2 b)) epsilon)
;>  (b epsilon)
;> )
