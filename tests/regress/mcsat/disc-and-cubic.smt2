; A cubic curve misses the unit disc.
;! flags: --engine=mcsat --check-lemmas
(declare-const x Real)
(declare-const y Real)
(assert (< (+ (* x x) (* y y)) 1))
(assert (= (+ (* x x x) (* y y y) (* x y)) 2))
(check-sat)
;> unsat
