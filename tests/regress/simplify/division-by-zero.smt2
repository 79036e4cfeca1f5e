; Division by zero is a function of the dividend.
(declare-const x Int)
(declare-const y Int)
(assert (distinct (div x 0) (div y 0)))
(check-sat)
;> sat
(assert (<= x y x))
(check-sat)
;> unsat
