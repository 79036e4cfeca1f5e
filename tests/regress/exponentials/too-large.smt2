; A power that is too long to evaluate gives unknown, unless a small or no exponent will do.
;! engines: none
(declare-const b Int)
(declare-const m Int)
(declare-const n Int)
(push 1)
(assert (and (> n 1000000000) (> (** 2 n) 5)))
(check-sat)
;> unknown
(get-info :reason-unknown)
;> (:reason-unknown "a number or a degree is too large")
(pop 1)
(push 1)
(assert (and (= m (** 2 1000000000))))
(check-sat)
;> unknown
(get-info :reason-unknown)
;> (:reason-unknown "a number or a degree is too large")
(pop 1)
(push 1)
(assert (and (> n 1000000000) (< (** 2 n) 1000000000000)))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (or (> n 1000000000) (= n 7)) (> (** 2 n) 100)))
(check-sat)
;> sat
(pop 1)
(push 1)
(assert (and (= m (** 2 20000))))
(check-sat)
;> sat
(pop 1)
