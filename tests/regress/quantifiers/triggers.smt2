; Instances come from ground terms that match a pattern or an inferred trigger.
(declare-sort List 0)
(declare-const nil List)
(declare-fun cons (Int List) List)
(declare-fun length (List) Int)
(declare-fun reversed (Bool List) List)
(assert (= (length nil) 0))
(assert (forall ((x Int) (rest List))
  (! (= (length (cons x rest)) (+ 1 (length rest))) :pattern ((cons x rest)) :qid step)))
(assert (forall ((flag Bool)) (forall ((l List)) (= (length (reversed flag l)) (length l)))))
(declare-const p Bool)
(check-sat-assuming ((distinct 3 (length (reversed p (cons 1 (cons 2 (cons 3 nil))))))))
;> unsat
(reset)
; A pattern is a hint. One that binds too little is passed over, and an Int is never matched to a Real.
(declare-fun f (Real) Real)
(assert (forall ((i Int) (j Int)) (! (> (f i) 0) :pattern ((f i)) :pattern ((+ i j)))))
(assert (< (f 0.5) 0))
(check-sat)
;> sat
(assert (forall ((i Int)) (! true :pattern ((g i)))))
;> (error "line 21 column 46: unknown function 'g'")
(reset)
; A pattern may lack its list. A table may have an irrational point.
(declare-fun f (Real) Real)
(declare-const c Real)
(assert (forall ((x Real)) (! (>= (f x) 0) :pattern (f (+ x 1)))))
(assert (and (= (* c c) 2) (= (f c) 1) (= (f 0) 2)))
(check-sat)
;> sat
