; Tangents bound a square from below.
;! flags: --engine=cdclt
(declare-const x Int)
(assert (< (* x x) (- (* 7 x) 12)))
(check-sat)
;> unsat
