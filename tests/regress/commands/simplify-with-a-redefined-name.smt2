; The command simplify does not use a name that the script has redefined.
(define-fun to_real ((i Int)) Real 0.0)
(declare-const x Int)
(declare-const r Real)
(simplify (> (+ r r) x))
;> (not (<= 0.0 (+ x (* (- 2.0) r))))
