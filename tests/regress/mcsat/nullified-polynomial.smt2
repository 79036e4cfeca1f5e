; A polynomial vanishes identically at the first sample point.
;! flags: --engine=mcsat --check-lemmas
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (> (+ (* x z z z) (* y z z) (* x y z)) 0))
(assert (= (+ (* x x) (* y y)) 0))
(check-sat)
;> unsat
(reset)

(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (> (+ (* x z z z) (* y z z) (* x y z)) 0))
(assert (< (+ (* x x) (* y y)) 1))
(check-sat)
;> sat
