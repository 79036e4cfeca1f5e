; A repeated root is the only solution, and a strict inequality excludes it.
;! flags: --engine=mcsat --check-lemmas
(declare-const x Real)
(assert (<= (+ (* x x x x) (* (- 4) x x) 4) 0))
(assert (< x 0))
(check-sat)
;> sat
(get-value (x))
;> ((x (root-obj (+ (^ x 2) (- 2)) 1)))
(reset)

(declare-const x Real)
(declare-const y Real)
(assert (< (+ (* x x) (* y y)) (* 2 x y)))
(check-sat)
;> unsat
