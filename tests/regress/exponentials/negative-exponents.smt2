; The three functions differ on negative exponents.
(declare-const b Int)
(declare-const m Int)
(declare-const n Int)
(push 1)
(assert (and (< n 0) (distinct (exp 2 n) (** 2 (- n)))))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (< n 0) (> (** 2 n) 0)))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (< n 0) (distinct (** 0 n) (div 1 0))))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (< n 0) (= (** 0 n) 5)))
(check-sat)
;> sat
(pop 1)
(push 1)
(assert (and (< n 0) (= (^ 0 n) 5)))
(check-sat)
;> unsat
(pop 1)
(push 1)
(assert (and (< n (- 100000000000000000000)) (= (** (- 1) n) (- 1))))
(check-sat)
;> sat
(pop 1)
