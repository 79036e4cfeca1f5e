; Datatypes and mutual recursion declare several names. A recursive definition may have no model.
(push 1)
(declare-datatype Box ((box (abs Int))))
;> (error "...datatypes...")
(check-sat-assuming ((< (abs 1) 0)))
;> (error "...'abs' cannot be used...")
(pop 1)
(define-funs-rec ((up ((k Int)) Int) (rem ((k Int) (j Int)) Int)) ((+ (up k) 1) 5))
;> (error "...recursive...")
(check-sat-assuming ((= (rem 4 2) 5)))
;> (error "...'rem' cannot be used...")
(check-sat)
;> unknown
