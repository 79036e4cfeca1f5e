; A cycle of equations defines no variable in terms of itself.
(declare-const x Int)
(declare-const y Int)
(declare-const p Bool)
(assert (= x (ite p y 1)))
(assert (= y (ite p (+ x 1) 2)))
(check-sat)
;> sat
(get-value (x y p))
;> ((x 1)
;>  (y 2)
;>  (p false))
