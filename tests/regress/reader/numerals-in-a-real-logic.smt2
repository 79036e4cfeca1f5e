; Numerals are real in a logic without integers.
(set-logic QF_LRA)
(check-sat)
;> sat
(get-value (2))
;> ((2 2.0))
