; A defined sort can have parameters.
(define-sort Second (A B) B)
(declare-const r (Second Int Real))
(check-sat)
;> sat
(get-value (r))
;> ((r 0.0))
