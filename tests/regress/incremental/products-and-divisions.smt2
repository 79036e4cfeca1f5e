; Later checks bring an irrational value, a division by zero and a negative square.
(declare-const x Real)
(declare-const y Int)
(check-sat)
;> sat
(assert (= (* x x) 2))
(check-sat)
;> sat
(assert (= (div y 0) 7))
(check-sat)
;> sat
(assert (< (* y y) 0))
(check-sat)
;> unsat
