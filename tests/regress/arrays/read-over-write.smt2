; A read sees a store only at its own index, in every scope.
(declare-const a (Array Int Int))
(declare-const i Int)
(declare-const j Int)
(assert (< (select (store a i 3) j) (select a j)))
(check-sat)
;> sat
(get-value ((= i j)))
;> (((= i j) true))
(push 1)
(assert (! (= (* i i) (+ (* j j) 1)) :named apart))
(assert (! (> j (- 5)) :named idle))
(check-sat)
;> unsat
(get-unsat-core)
;> (apart)
(pop 1)
(check-sat-assuming ((= (select a i) 4)))
;> sat
