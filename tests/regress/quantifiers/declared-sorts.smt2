; A declared sort may have a single element, although its elements are encoded as integers.
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(push)
(assert (forall ((x U) (y U)) (= x y)))
(check-sat)
;> sat
(get-model)
;> (
;>   (declare-fun U!val!0 () U)
;>   (forall ((x U)) (= x U!val!0))
;>   (define-fun a () U
;>     U!val!0)
;>   (define-fun b () U
;>     U!val!0)
;> )
(get-value ((exists ((x U)) (distinct x a))))
;> (((exists ((x U)) (distinct x a)) false))
(get-value ((select ((as const (Array U Int)) 3) a)))
;> (((select ((as const (Array U Int)) 3) a) 3))
(get-value ((= (store ((as const (Array U Int)) 0) a 1) ((as const (Array U Int)) 1))))
;> (error "...")
(assert (distinct a b))
(check-sat)
;> unsat
(pop)
; The universe of one check says nothing about the next.
(assert (distinct a b))
(check-sat)
;> sat
(get-value ((exists ((x U)) (distinct x a))))
;> (((exists ((x U)) (distinct x a)) true))
; A function into a sort of two elements cannot take three values.
(declare-fun f (Int) U)
(assert (forall ((x U)) (or (= x a) (= x b))))
(assert (distinct (f 1) (f 2)))
(check-sat)
;> sat
(check-sat-assuming ((distinct (f 1) (f 2) (f 3))))
;> unsat
