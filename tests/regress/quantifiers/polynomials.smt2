; Products of bound reals are projected by cells.
(declare-const a Real)
(declare-const b Real)
(check-sat-assuming ((forall ((x Real)) (> (+ (* x x) (* a x) b) 0)) (> (* a a) (* 4 b))))
;> unsat
(check-sat-assuming ((forall ((y Real)) (exists ((x Real)) (= (- (* x x x) x) y)))))
;> sat
(check-sat-assuming ((exists ((y Real)) (forall ((x Real)) (=> (> x 0) (> (/ 1 x) y 0))))))
;> unsat
; The least upper bound of the numbers whose cube is below 2 is irrational.
(assert (forall ((x Real)) (= (< (* x x x) 2) (< x a))))
(check-sat)
;> sat
(get-value (a))
;> ((a (root-obj (+ (^ x 3) (- 2)) 1)))
(reset)
; An integer goes if the literals hold for all large values of it.
(assert (exists ((m Int)) (forall ((n Int)) (< (* n n n) m))))
(check-sat)
;> unsat
