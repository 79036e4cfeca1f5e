; The signs of the factors give the sign of a product.
;! flags: --engine=cdclt
(declare-const x Real)
(declare-const y Real)
(assert (> x 0))
(assert (< y 0))
(assert (>= (* x y) 0))
(check-sat)
;> unsat
