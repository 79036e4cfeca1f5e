; The laws of powers hold for natural exponents only.
(declare-const b Int)
(declare-const m Int)
(declare-const n Int)
(push 1)
(assert (and (>= n 0) (distinct (** b (+ n 1)) (* b (** b n)))))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (distinct (** 2 (+ n 1)) (* 2 (** 2 n)))))
(check-sat)
;> sat
(pop 1)
(push 1)
(assert (and (>= n 0) (>= m 0) (distinct (** b (+ n m)) (* (** b n) (** b m)))))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (>= n 0) (distinct (** 6 n) (* (** 2 n) (** 3 n)))))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (>= n 0) (distinct (** 4 n) (** 2 (* 2 n)))))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (>= n 0) (>= m 0) (distinct (** (** b n) m) (** b (* n m)))))
(check-sat)
;> unsat
(pop 1)
