; A refused global declaration outlives its scope, as the declaration would have.
(set-option :global-declarations true)
(push 1)
(define-fun abs ((k Int)) Int (- j))
;> (error "...unknown constant...")
(pop 1)
(assert (< (abs 3) 0))
;> (error "...'abs' cannot be used...")
(check-sat)
;> unknown
