; Neither 5 nor 7 is a square modulo 17, which divides the modulus.
;! flags: --rlimit=30000000
(declare-const n Int)
(assert (or (= (mod (* n n) 17000051) 5) (= (mod (* n n) 17000051) 7)))
(check-sat)
;> unsat
