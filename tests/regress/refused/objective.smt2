; After a refused objective or assertion, no optimum is claimed.
(maximize true)
;> (error "...an objective must be Int or Real, not Bool")
(check-sat)
;> unknown
(reset)

(assert oops)
;> (error "...unknown constant 'oops'")
(maximize 1)
(check-sat)
;> unknown
(get-objectives)
;> (objectives
;>  (1  (interval (* (- 1) oo) oo))
;> )
