; Cores are minimal in a non-linear logic too.
(declare-const x Int)
(declare-const p Bool)
(declare-const q Bool)
(assert (! (> x 3) :named big))
(assert (! (< x 100) :named idle))
(assert (! (or p (< (* x x) 10)) :named |is small|))
(check-sat-assuming (q (not p)))
;> unsat
(get-unsat-core)
;> ((not p) big |is small|)
(get-unsat-assumptions)
;> ((not p))
