; The body of a function does not capture a name that is bound where it is called.
(declare-const x Int)
(declare-const y Real)
(define-fun shift ((n Real)) Real (+ n x))
(assert (= x 1))
(check-sat)
;> sat
(get-value ((let ((x 50)) (shift x))))
;> (((let ((x 50)) (shift x)) 51.0))
