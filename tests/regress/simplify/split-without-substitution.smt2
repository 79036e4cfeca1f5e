; Without these passes a variable stays in the formula after a split has fixed it. The tree must not
; split it again and again.
;! flags: --engine=split --split-ticks=1 --disable-passes=bounds,equations --rlimit=100000000
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (<= 1 x 4))
(assert (> y 30))
(assert (> z 30))
(assert (= (* x y z) 10007))
(check-sat)
;> unsat
