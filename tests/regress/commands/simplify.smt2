; The command simplify prints a normal form, or else the term itself.
(declare-const x Int)
(declare-const r Real)
(declare-const p Bool)
(simplify (* (+ x 1) (- x 1)) :som true)
;> (+ (- 1) (* x x))
(simplify (or p (not p)))
;> true
(simplify (or p (> (+ r r) x)))
;> (or p (not (<= 0.0 (+ (to_real x) (* (- 2.0) r)))))
(simplify (^ 4 0.5))
;> 2.0
(simplify (div  x 2))
;> (div x 2)
(simplify (div 1 0))
;> (div 1 0)
