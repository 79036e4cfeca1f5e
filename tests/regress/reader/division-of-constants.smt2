; Constants can be divided even in a logic without reals.
(set-logic QF_LIA)
(check-sat)
;> sat
(eval (/ (+ 3 4) 2))
;> (/ 7.0 2.0)
