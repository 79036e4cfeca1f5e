; The congruence closure alone handles the first checks. Then bounds and a product mention the same
; variables, so the simplex must take in the earlier equalities and disequalities too.
(declare-fun f (Int) Int)
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(check-sat)
;> sat
(assert (distinct (f a) (f b)))
(assert (or (= c a) (= c b)))
(assert (or (= a 3) (= a 5)))
(check-sat)
;> sat
(push 1)
(assert (<= a b a))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (< b c 3))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (<= 0 (f a) 0))
(assert (= (* (f b) (f b)) 0))
(check-sat)
;> unsat
(pop 1)
(assert (< 3 c b))
(check-sat)
;> sat
(get-value (a))
;> ((a 5))
