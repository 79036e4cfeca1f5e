; A command that is not known may be a misspelt assert or pop, so no answer stands until a reset.
(declare-const p Bool)
(push 1)
(assert (and p (not p)))
(popp 1)
;> (error "...unknown or unsupported command 'popp'...")
(check-sat)
;> unknown
(get-info :reason-unknown)
;> (:reason-unknown "a command was refused")
(pop 1)
(check-sat)
;> unknown
(reset-assertions)
(check-sat)
;> unknown
(reset)
(check-sat)
;> sat
