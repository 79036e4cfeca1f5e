; Intervals pass through products. The engine sweep refutes nothing, so deduction must.
;! flags: --engine=sweep
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (and (< (+ (* x x) (* y y) (* z z)) 1) (> (* x y z) 1)))
(check-sat)
;> unsat
