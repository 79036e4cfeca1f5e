; The sort that was meant is not the one of this name.
(define-sort Number () Int)
(define-sort Number () Real)
;> (error "...already declared...")
(declare-const k Number)
;> (error "...'Number' cannot be used...")
(assert (< 0 k 1))
;> (error "...'k' cannot be used...")
(check-sat)
;> unknown
