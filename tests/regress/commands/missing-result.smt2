; Asking for a result that does not exist gives an error, but is no failure.
;! status: 0
(assert false)
(check-sat)
;> unsat
(get-value (1))
;> (error "line 6 column 1: model is not available: the answer was unsat")
