; Two multiples of n are equal, or at least n apart.
;! flags: --rlimit=30000000
(declare-const n Int)
(declare-const p Int)
(declare-const q Int)
(declare-const r Int)
(declare-const s Int)
(assert (= (+ (* n p) r) (+ (* n q) s)))
(assert (<= 0 r))
(assert (< r s n))
(check-sat)
;> unsat
