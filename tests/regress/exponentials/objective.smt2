; An exponent can be optimised.
;! engines: auto
(declare-const n Int)
(assert (<= (** 3 n) 1000000))
(maximize n)
(check-sat)
;> sat
(get-value (n))
;> ((n 12))
