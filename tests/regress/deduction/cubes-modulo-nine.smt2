; A sum of three cubes is never 4 modulo 9. The engine sweep refutes nothing, so deduction must.
;! flags: --engine=sweep
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (= (+ (* x x x) (* y y y) (* z z z)) 13))
(check-sat)
;> unsat
