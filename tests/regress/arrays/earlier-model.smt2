; The values of arrays belong to one model, and must not be taken for those of the next.
(declare-const a (Array Int Int))
(declare-const b (Array Int Int))
(assert (= (select a 0) 5))
(check-sat)
;> sat
(get-value ((select (store a 1 6) 1)))
;> (((select (store a 1 6) 1) 6))
(assert (= b (store a 0 7)))
(check-sat)
;> sat
(assert (= (select b 1) 8))
(check-sat)
;> sat
(get-value ((select a 1) (select b 0) (= a b)))
;> (((select a 1) 8)
;>  ((select b 0) 7)
;>  ((= a b) false))
