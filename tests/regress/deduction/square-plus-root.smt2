; A square plus its root is even. The engine sweep refutes nothing, so deduction must.
;! flags: --engine=sweep
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (= (+ (* x x) x) (+ (* 2 y z) 1)))
(check-sat)
;> unsat
