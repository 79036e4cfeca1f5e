; A complex number of length 1 keeps the length of another that it multiplies.
;! flags: --rlimit=30000000
(declare-const a Real)
(declare-const b Real)
(declare-const x Real)
(declare-const y Real)
(declare-const u Real)
(declare-const v Real)
(assert (= (+ (* a a) (* b b)) 1))
(assert (= (+ u (* b y)) (* a x)))
(assert (= (- v (* a y)) (* b x)))
(assert (> (+ (* u u) (* v v)) (+ (* x x) (* y y))))
(check-sat)
;> unsat
