; Of two powers, the one with the greater base and exponent is greater, if that base is above 1.
;! flags: --rlimit=30000000
(declare-const p Real)
(declare-const q Real)
(declare-const r Real)
(declare-const s Real)
(declare-const t Real)
(assert (< 0 (+ p q r) (+ r s t)))
(assert (< 1 (+ r s t)))
(assert (<= (^ (+ r s t) 6) (^ (+ p q r) 4)))
(check-sat)
;> unsat
