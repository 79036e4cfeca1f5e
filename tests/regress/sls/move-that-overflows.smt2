; In 64 bits, 2^32 * 2^32 would be 0, and local search would take this for a model.
;! flags: --engine=sls --rlimit=1000000
(declare-const x Int)
(declare-const y Int)
(assert (>= x 4294967296))
(assert (>= y 4294967296))
(assert (<= (* x y) (- x y)))
(check-sat)
;> unknown
