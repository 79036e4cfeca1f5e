; A refused assertion forbids sat until its scope ends. A refutation of the rest stands.
(declare-const k Int)
(push 1)
(assert (> k kk))
;> (error "...unknown constant...")
(check-sat)
;> unknown
(check-sat-assuming (false))
;> unsat
(pop 1)
(check-sat)
;> sat
