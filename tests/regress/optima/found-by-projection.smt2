; No search for better models reaches these optima.
(declare-const x Real)
(declare-const y Real)
(declare-const n Int)
(push)
(assert (< (+ (* x x) (* y y)) 1))
(maximize (+ x y))
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  ((+ x y) (+ (root-obj (+ (^ x 2) (- 2)) 2) (* (- 1.0) epsilon)))
;> )
(pop)
(push)
(assert (and (> x 0) (= (* x y) 1)))
(minimize y)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (y epsilon)
;> )
(pop)
(minimize (- (* 100 n n) (* n n n n)))
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  ((- (* 100 n n) (* n n n n)) (* (- 1) oo))
;> )
