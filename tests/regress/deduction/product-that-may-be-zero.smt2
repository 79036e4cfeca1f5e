; A product is 0 where a bound that is not strict lets a factor be 0.
(declare-const x Real)
(declare-const y Real)
(assert (and (> x 0) (<= y 0) (= (* x y y) 0)))
(check-sat)
;> sat
