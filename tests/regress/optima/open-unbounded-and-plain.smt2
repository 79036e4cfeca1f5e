; Each kind of optimum can follow each other one.
(declare-const a Real)
(declare-const b Real)
(declare-const m Int)
(declare-const n Int)
(assert (and (> a 1) (>= (+ a b) 4) (<= 0 n (mod m 5))))
(minimize a)
(maximize m)
(minimize b)
(maximize n)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (a (+ 1.0 epsilon))
;>  (m oo)
;>  (b (+ 3.0 (* (- 1.0) epsilon)))
;>  (n 4)
;> )
