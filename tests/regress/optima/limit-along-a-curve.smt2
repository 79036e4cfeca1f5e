; The limit 0 is reached only along a curve. It is not proven, so the answer is not sat.
(declare-const a Real)
(declare-const b Real)
(assert (and (> b 0) (>= (* a a) 0) (=> (> a 1) (>= (* a b) 1))))
(maximize a)
(maximize (ite (> (* a b) 1) 0 1))
(check-sat)
;> unknown
(get-objectives)
;> (objectives
;>  (a oo)
;>  (...(interval ...
;> )
