; The argument of a call is not captured by a quantifier in the body, not even by that of another call.
(define-fun has-other ((y Int)) Bool (exists ((x Int)) (distinct x y)))
(check-sat-assuming ((forall ((x Int)) (has-other x))))
;> sat
(define-fun is-root ((y Int)) Bool (exists ((x Int)) (= (* 2 x) y)))
(check-sat-assuming ((is-root 2) (is-root 4)))
;> sat
(declare-const x Int)
(check-sat-assuming ((let ((y x)) (forall ((x Int)) (= x y)))))
;> unsat
