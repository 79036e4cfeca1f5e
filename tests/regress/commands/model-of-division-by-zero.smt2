; A model says what a division by zero gave.
(assert (= (div 1 0) 7))
(check-sat)
;> sat
(get-model)
;> (
;>   (define-fun div0 ((x!0 Int) (x!1 Int)) Int
;>     (ite (= x!0 1) 7 0))
;> )
