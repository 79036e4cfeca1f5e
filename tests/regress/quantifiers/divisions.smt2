; A divisor that is a constant expression keeps a formula linear.
(check-sat-assuming ((forall ((x Real)) (exists ((y Real)) (= (/ y (+ 1 1)) x)))))
;> sat
(check-sat-assuming ((forall ((x Int)) (exists ((y Int)) (and (> y x) (= (mod y (* 2 2)) 1))))))
;> sat
; A division by zero, and a function that only a quantifier applies, have their tables in the model.
(declare-const z Int)
(declare-fun f (Int) Int)
(assert (= z 0))
(assert (forall ((x Int)) (= (> x (div 3 z)) (> x 5))))
(assert (forall ((x Int)) (= (> x (f 1)) (> x 8))))
(check-sat)
;> sat
(get-value ((div 3 0) (f 1)))
;> (((div 3 0) 5)
;>  ((f 1) 8))
