; A closed term can be named inside a function.
(declare-const x Int)
(declare-const y Real)
(define-fun f ((a Int)) Bool (> a (! (+ x 1) :named next)))
(assert (= next 3))
(check-sat)
;> sat
(eval x)
;> 2
