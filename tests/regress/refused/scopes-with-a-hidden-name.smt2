; Had the pop worked, abs would be the built-in function again.
(push 1)
(define-fun abs ((k Int)) Int 0)
(pop 1 1)
;> (error "...expected...")
(reset-assertions)
(check-sat-assuming ((> (abs 1) 0)))
;> unknown
