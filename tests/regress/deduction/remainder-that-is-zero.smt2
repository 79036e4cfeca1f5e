; Residues show that this remainder is always 0. The engine sweep refutes nothing, so deduction
; must.
;! flags: --engine=sweep
(declare-const x Int)
(assert (distinct (mod (+ (* x x x) (* 5 x)) 6) 0))
(check-sat)
;> unsat
