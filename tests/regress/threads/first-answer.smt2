; The first thread that answers stops the others.
;! flags: --threads=4
(declare-const x Real)
(declare-const y Real)
(push)
(assert (< (+ (* x x) (* y y)) (* 2 x y)))
(check-sat)
;> unsat
(pop)
(assert (= (* x x) 2))
(check-sat)
;> sat
