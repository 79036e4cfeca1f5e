; If m divides a * b + 1, then the square of m divides the square of that.
;! flags: --rlimit=30000000
(declare-const m Int)
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(assert (> m 1))
(assert (= (mod (+ (* a b) 1) m) 0))
(assert (= c (* a (+ (* a b) 2))))
(assert (distinct (mod (+ (* b c) 1) (* m m)) 0))
(check-sat)
;> unsat
