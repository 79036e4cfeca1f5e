; The domain of x still ends at 0 after a split there, and idle threads keep asking for splits.
;! flags: --engine=split --threads=2 --split-ticks=1
(declare-const x Real)
(declare-const a Real)
(declare-const b Real)
(declare-const c Real)
(assert (> x 0))
(assert (> (* x (- a b)) 3))
(assert (> (* x (- b c)) 2))
(assert (> (- c a) 7))
(check-sat)
;> unsat
