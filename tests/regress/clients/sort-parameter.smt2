; Polymorphism is optional in SMT-LIB 2.7.
(declare-sort-parameter T)
;> unsupported
(declare-fun same (T) T)
;> (error "...'T' cannot be used...")
(check-sat)
;> sat
