; No model that is close to the first optimum grants the wish.
(declare-const a Real)
(declare-const b Real)
(assert (< 2 a 7))
(maximize a)
(assert-soft (<= a 6.999) :id low :weight 3)
(assert-soft (> b a) :id low)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (a (+ 7.0 (* (- 1.0) epsilon)))
;>  (low 3)
;> )
(get-value ((> a 6.999) (> b a)))
;> (((> a 6.999) true)
;>  ((> b a) true))
