; An irrational model is printed and evaluated exactly.
;! flags: --engine=mcsat --check-lemmas
(declare-const x Real)
(declare-const y Real)
(assert (= (* x x) 2))
(assert (= (* 3 y y y) x))
(assert (> y 0))
(check-sat)
;> sat
(get-value (x y (* x x) (to_int (* 10 x))))
;> ((x (root-obj (+ (^ x 2) (- 2)) 2))
;>  (y (root-obj (+ (* 9 (^ x 6)) (- 2)) 2))
;>  ((* x x) 2.0)
;>  ((to_int (* 10 x)) 14))
