; A model over roots of long numbers can be verified.
(declare-const x Real)
(declare-const y Real)
(assert (= (* x x) 20000000000000003))
(assert (= (* y y y) (+ x 2)))
(check-sat)
;> sat
(assert (> (* y x (+ y 1)) 0))
(check-sat)
;> sat
