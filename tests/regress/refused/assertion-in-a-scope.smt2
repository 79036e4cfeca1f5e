; A refused assertion forbids sat for as long as it would be in scope.
(push)
(assert oops)
;> (error "...unknown constant 'oops'")
(check-sat)
;> unknown
(assert false)
(check-sat)
;> unsat
(pop)
(check-sat)
;> sat
