; Lemmas on demand bound a power, whatever the sign of its base.
(declare-const b Int)
(declare-const m Int)
(declare-const n Int)
(push 1)
(assert (and (= (** 3 n) 59049)))
(check-sat)
;> sat
(pop 1)
(push 1)
(assert (and (= (** 2 n) 1000)))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (> n 2) (< b 0) (= (** b n) (- 2187))))
(check-sat)
;> sat
(pop 1)
(push 1)
(assert (and (> n 1) (= (** b n) 1001)))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (> b 1) (>= n 0) (<= (** b n) n)))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (> n 0) (>= (** 2 n) (** 3 n))))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (> b 1) (< 0 n m) (>= (** b n) (** b m))))
(check-sat)
;> unsat
(pop 1)
