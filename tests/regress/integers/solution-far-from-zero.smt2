; The solutions of this equation lie far from zero.
;! flags: --engine=cdclt
(declare-const x Int)
(declare-const y Int)
(assert (= (+ (* 100003 x) (* 99991 y)) 1))
(assert (> x 5))
(check-sat)
;> sat
