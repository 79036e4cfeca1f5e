; The step of the induction for 0 + 1 + 4 + ... + k * k, in the variables of two states.
;! flags: --rlimit=30000000
(declare-const k Int)
(declare-const s Int)
(declare-const next Int)
(declare-const t Int)
(assert (= next (+ k 1)))
(assert (= s (div (* k next (+ k next)) 6)))
(assert (= t (div (* next (+ next 1) (+ next next 1)) 6)))
(assert (distinct t (+ s (* next next))))
(check-sat)
;> unsat
