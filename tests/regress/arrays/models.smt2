; An array prints as stores on a constant array, by ascending index and without its default.
;! engines: auto
(declare-sort U 0)
(declare-const m (Array Int (Array Bool Real)))
(declare-const names (Array Int U))
(define-const half (Array Bool Real) ((as const (Array Bool Real)) 0.5))
(assert (= m (store (store (store ((as const (Array Int (Array Bool Real))) half) 7 half)
  3 (store half false 2)) (- 1) (store half true 2))))
(check-sat)
;> sat
(get-value ((select m 3)))
;> (((select m 3) (store ((as const (Array Bool Real)) 2.0) true (/ 1.0 2.0))))
(get-model)
;> (
;>   (declare-fun U!val!0 () U)
;>   (define-fun m () (Array Int (Array Bool Real))
;>     (store (store ((as const (Array Int (Array Bool Real))) ((as const (Array Bool Real)) (/ 1.0 2.0))) (- 1) (store ((as const (Array Bool Real)) (/ 1.0 2.0)) true 2.0)) 3 (store ((as const (Array Bool Real)) 2.0) true (/ 1.0 2.0))))
;>   (define-fun names () (Array Int U)
;>     ((as const (Array Int U)) U!val!0))
;> )
