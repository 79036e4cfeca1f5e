; The propagation with which WalkSMT starts can refute a formula.
;! flags: --engine=walksmt
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (< x y z))
(assert (or (< z x) (>= x y)))
(check-sat)
;> unsat
