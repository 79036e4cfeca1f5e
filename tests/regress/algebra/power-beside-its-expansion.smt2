; A power of a sum is multiplied out where it stands among other products.
;! flags: --rlimit=30000000
(declare-const p Real)
(declare-const q Real)
(declare-const r Real)
(assert (distinct (^ (+ p q r) 3) (* (+ p q r) (+ (* (+ p q) (+ p q)) (* r (+ p p q q r))))))
(check-sat)
;> unsat
