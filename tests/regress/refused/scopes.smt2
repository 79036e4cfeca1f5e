; After a refused push or pop, other assertions are in force than were meant.
(push 1)
(assert false)
(pop 2)
;> (error "...cannot pop...")
(check-sat)
;> unknown
(reset-assertions)
(check-sat)
;> sat
(push one)
;> (error "...numeral...")
(assert false)
(check-sat)
;> unknown
