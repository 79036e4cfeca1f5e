; A model defines each function and declares the elements of each sort.
;! engines: auto
(declare-sort U 0)
(declare-const a U)
(declare-fun f (Int Bool) Real)
(declare-fun p (U) Bool)
(assert (and (p a) (= (f 2 true) 0.5)))
(check-sat)
;> sat
(get-model)
;> (
;>   (declare-fun U!val!0 () U)
;>   (define-fun a () U
;>     U!val!0)
;>   (define-fun f ((x!0 Int) (x!1 Bool)) Real
;>     (ite (and (= x!0 2) (= x!1 true)) (/ 1.0 2.0) 0.0))
;>   (define-fun p ((x!0 U)) Bool
;>     (ite (= x!0 U!val!0) true false))
;> )
(get-value (a (f (+ 1 1) (p a)) (f 2 false)))
;> ((a U!val!0)
;>  ((f (+ 1 1) (p a)) (/ 1.0 2.0))
;>  ((f 2 false) 0.0))
