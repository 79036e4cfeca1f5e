; The leading coefficient of the polynomial in z must vanish.
;! flags: --engine=mcsat --check-lemmas
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (= (+ (* x z z) (* y z) 1) 0))
(assert (<= (* x x) 0))
(assert (> z 2))
(check-sat)
;> sat
(get-value (x))
;> ((x 0.0))
