; A sum with a positive product is not 0. The engine sweep refutes nothing, so deduction must.
;! flags: --engine=sweep
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (and (> x 0) (< y 0) (>= z 0) (= (+ (* x y y) (* x z)) 0)))
(check-sat)
;> unsat
