; Enumeration finds three cubes far from zero.
;! flags: --engine=sweep
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (= (+ (* x x x) (* y y y) (* z z z)) 51))
(assert (> x 0))
(check-sat)
;> sat
