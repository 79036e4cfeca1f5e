; Facts about the residues of products. Lemmas on single products do not finish them. Each premise is
; satisfiable, and refutes the negated claim.
;! flags: --rlimit=10000000
(declare-const a Int)
(declare-const b Int)
(assert (= (mod a 3) 2))
(assert (= (mod b 3) 2))
(check-sat)
;> sat
(assert (not (= (mod (* a b) 3) 1)))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const k Int)
(assert (= a (+ (* 2 k) 1)))
(check-sat)
;> sat
(assert (not (= (mod (* a a) 8) 1)))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const b Int)
(assert (= (mod a 2) 0))
(check-sat)
;> sat
(assert (not (= (mod (* a b) 2) 0)))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const b Int)
(assert (distinct (mod a 5) 0))
(assert (distinct (mod b 5) 0))
(check-sat)
;> sat
(assert (not (distinct (mod (* a b) 5) 0)))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const b Int)
(assert (= (mod (* a b) 2) 1))
(check-sat)
;> sat
(assert (not (= (mod a 2) 1)))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const b Int)
(declare-const k Int)
(assert (= (mod a 2) 1))
(assert (= (mod b 2) 1))
(assert (= (mod k 2) 1))
(check-sat)
;> sat
(assert (not (= (mod (* a b k) 2) 1)))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const b Int)
(check-sat)
;> sat
(assert (not (distinct (mod (+ (* a a) (* b b)) 4) 3)))
(check-sat)
;> unsat
