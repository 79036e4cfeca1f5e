; The real is a difference of integers in each case, so its floor is the real itself.
;! flags: --rlimit=30000000
(declare-const m Int)
(declare-const n Int)
(declare-const r Real)
(assert (or (= (+ r m) 3) (= (+ r n) m)))
(assert (< (to_int r) r))
(check-sat)
;> unsat
