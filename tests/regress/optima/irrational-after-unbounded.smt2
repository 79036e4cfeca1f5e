; The last optimum may be irrational.
(declare-const a Real)
(declare-const b Real)
(assert (<= (* b b) 3))
(maximize a)
(maximize b)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (a oo)
;>  (b (root-obj (+ (^ x 2) (- 3)) 2))
;> )
