; No window refutes a formula over unbounded integers.
;! flags: --engine=blast --rlimit=3000000
(declare-const x Int)
(declare-const y Int)
(assert (< (+ (* x x) (* y y)) (* 2 x y)))
(check-sat)
;> unknown
