; A script may take the name of a function that some logics lack.
(declare-const implies Bool)
(define-fun abs ((x Int)) Int x)
(assert (and implies (< (abs -1) 0)))
(check-sat)
;> sat
(reset)

(declare-fun abs (Real) String)
;> (error "...unknown sort 'String': strings are not supported")
(assert (< (abs 1) 0))
;> (error "...'abs' cannot be used, since a declaration of it was refused")
(check-sat)
;> unknown
