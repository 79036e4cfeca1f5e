; A name can be declared after a slip. Its arguments are then not converted, since they may be meant
; for the declaration that was refused.
(declare-fun g (Real) Itn)
;> (error "...unknown sort...")
(declare-fun g (Int) Int)
(check-sat-assuming ((distinct (g 1) (g 2))))
;> sat
(check-sat-assuming ((distinct (g 0.25) (g 0.5))))
;> (error "...must be Int...")
(get-model)
;> (error "...have not been checked...")
