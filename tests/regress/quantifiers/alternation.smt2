; The order of the quantifiers and the sort of their variables decide these.
(check-sat-assuming ((forall ((x Int)) (exists ((y Int)) (> y x)))))
;> sat
(check-sat-assuming ((exists ((y Int)) (forall ((x Int)) (> y x)))))
;> unsat
(check-sat-assuming ((forall ((x Real)) (exists ((y Real)) (= (* 2 y) x)))))
;> sat
(check-sat-assuming ((forall ((x Int)) (exists ((y Int)) (= (* 2 y) x)))))
;> unsat
; Projection must not try the residues of a large modulus one by one.
(check-sat-assuming ((forall ((x Int)) (exists ((y Int)) (= (mod (+ x y) 4294967296) 77)))))
;> sat
(declare-const n Int)
(assert (! (forall ((x Int)) (= (< x n) (<= (* 3 x) 20))) :named edge))
(check-sat)
;> sat
(get-value (n edge (exists ((x Int)) (= (* 2 x) n))))
;> ((n 7)
;>  (edge true)
;>  ((exists ((x Int)) (= (* 2 x) n)) false))
