; Local search handles a cubic constraint and a product of an integer and a real.
;! flags: --engine=sls
(declare-const x Real)
(declare-const n Int)
(assert (< 2 (* x x x) 2.01))
(assert (< 10 (* n x) 11))
(check-sat)
;> sat
(get-value (n))
;> ((n 8))
