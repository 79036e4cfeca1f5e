; An exponent can be optimised.
;! engines: auto
(declare-const n Int)
(assert (<= (** 3 n) 1000000))
(maximize n)
(check-sat)
;> sat
(get-value (n))
;> ((n 12))
(reset-assertions)
; Every negative exponent gives 0.
(assert (< (** 2 n) 5000))
(minimize n)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (n (* (- 1) oo))
;> )
(reset-assertions)
(maximize (** 2 n))
(check-sat)
;> unknown
