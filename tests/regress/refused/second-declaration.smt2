; The name is unusable until the scope of the refused declaration ends.
(declare-const k Int)
(push 1)
(declare-const k Real)
;> (error "...already declared...")
(assert (< 0 k 1))
;> (error "...'k' cannot be used...")
(check-sat)
;> unknown
(declare-const k Bool)
;> (error "...already declared...")
(pop 1)
(check-sat-assuming ((< 0 k 1)))
;> unsat
