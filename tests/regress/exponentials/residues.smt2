; A power has the prime factors of its base, and is 1 modulo the base less 1.
(declare-const b Int)
(declare-const m Int)
(declare-const n Int)
(push 1)
(assert (and (> n 0) (= (** 3 n) (** 5 m))))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (>= n 0) (distinct (mod (** 12 n) 11) 1)))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (>= n 0) (> b 1) (distinct (mod (- (** b n) 1) (- b 1)) 0)))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (> n 4) (= (mod (** 2 n) 7) 4)))
(check-sat)
;> sat
(pop 1)
