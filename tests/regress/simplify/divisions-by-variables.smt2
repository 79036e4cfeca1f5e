; Identities of div and mod by a variable. Lemmas on single products do not finish them. Each premise is
; satisfiable, and refutes the negated claim.
;! flags: --rlimit=10000000
(declare-const a Int)
(declare-const n Int)
(assert (> n 0))
(check-sat)
;> sat
(assert (not (= (mod (- a n) n) (mod a n))))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const k Int)
(declare-const n Int)
(assert (distinct n 0))
(check-sat)
;> sat
(assert (not (= (mod (+ a (* k n)) n) (mod a n))))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const n Int)
(assert (< n 0))
(check-sat)
;> sat
(assert (not (= (div (+ a (* 3 n)) n) (+ (div a n) 3))))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const n Int)
(assert (> n 0))
(check-sat)
;> sat
(assert (not (= (mod (mod a n) n) (mod a n))))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const n Int)
(assert (> n 0))
(check-sat)
;> sat
(assert (not (= (div (* a n) n) a)))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const n Int)
(assert (> n 0))
(check-sat)
;> sat
(assert (not (= (mod (* a n) n) 0)))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const b Int)
(declare-const n Int)
(assert (> n 0))
(check-sat)
;> sat
(assert (not (= (mod (+ (mod a n) b) n) (mod (+ a b) n))))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const b Int)
(declare-const n Int)
(assert (> n 0))
(check-sat)
;> sat
(assert (not (= (mod (* (mod a n) b) n) (mod (* a b) n))))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const m Int)
(declare-const n Int)
(assert (> n 0))
(assert (> m 0))
(check-sat)
;> sat
(assert (not (= (div (div a m) n) (div (div a n) m))))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const m Int)
(declare-const n Int)
(assert (> n 0))
(assert (> m 0))
(check-sat)
;> sat
(assert (not (= (mod (mod a (* m n)) n) (mod a n))))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const m Int)
(declare-const n Int)
(assert (> n 0))
(assert (> m 0))
(check-sat)
;> sat
(assert (not (= (div (* m a) (* m n)) (div a n))))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const k Int)
(declare-const m Int)
(declare-const n Int)
(assert (> n 0))
(assert (<= n m k n))
(check-sat)
;> sat
(assert (not (= (div a n) (div a m))))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const b Int)
(declare-const n Int)
(assert (> n 0))
(assert (<= a b))
(check-sat)
;> sat
(assert (not (<= (div a n) (div b n))))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const b Int)
(declare-const k Int)
(declare-const n Int)
(assert (= a (+ (* k n) b)))
(assert (<= 0 b))
(assert (< b n))
(check-sat)
;> sat
(assert (not (= (div a n) k)))
(check-sat)
;> unsat
(reset)

(declare-const a Int)
(declare-const n Int)
(assert (> n 1))
(assert (= (mod a n) 1))
(check-sat)
;> sat
(assert (not (= (mod (* a (- 2 a)) (* n n)) 1)))
(check-sat)
;> unsat
