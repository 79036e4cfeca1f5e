; A power of a sum gets the same normal form with a coefficient as without.
;! flags: --rlimit=1000000
(declare-const m Int)
(declare-const n Int)
(declare-const k Int)
(define-fun s () Int (+ m n 1))
(assert (> (^ s 16) k))
(assert (< (* 3 s s s s s s s s s s s s s s s s) (* 3 k)))
(check-sat)
;> unsat
