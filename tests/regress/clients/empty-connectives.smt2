; z3py prints And([]) and Or([]) without parentheses.
(check-sat-assuming (and (not or)))
;> sat
(check-sat-assuming ((=> and or)))
;> unsat
