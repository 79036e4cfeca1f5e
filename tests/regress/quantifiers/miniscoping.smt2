; The equation defines x, and the two conjuncts get a variable each.
(declare-fun f (Int) Int)
(declare-const c Int)
(assert (forall ((x Int) (y Int)) (=> (= x (f c)) (and (> (* x x) 3) (or (< y c) (> y 4))))))
(check-sat-assuming ((= (f c) 2)))
;> sat
(check-sat-assuming ((= (f c) 1)))
;> unsat
(reset)
; No definition is circular, or makes an Int a fraction.
(declare-const r Real)
(check-sat-assuming ((forall ((x Int) (y Int)) (not (and (= x (+ y 1)) (= y (+ x 1)))))))
;> sat
(check-sat-assuming ((forall ((i Int)) (distinct i r))))
;> sat
