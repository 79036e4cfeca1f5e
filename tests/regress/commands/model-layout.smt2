; A model and a list of values have the layout of Z3.
(declare-const |a b| Real)
(declare-const n Int)
(define-fun hidden () Int 1)
(assert (and (= (* 2 |a b|) (- 1)) (= n (- 5))))
(check-sat)
;> sat
(get-model)
;> (
;>   (define-fun |a b| () Real
;>     (- (/ 1.0 2.0)))
;>   (define-fun n () Int
;>     (- 5))
;> )
(get-value (|a b|  ( +  n
1 )))
;> ((|a b| (- (/ 1.0 2.0)))
;>  ((+ n 1) (- 4)))
(reset)

(set-option :model-keyword true)
(check-sat)
;> sat
(get-model)
;> (model
;> )
