; A root or an inverse that does not exist is 0.
(declare-const s Real)
(assert (= (^ s 0.5) 3))
(assert (distinct s 9))
(assert (>= s 0))
(check-sat)
;> unsat
(reset)

(declare-const s Real)
(assert (< (^ s 0.5) 0))
(assert (>= s 0))
(check-sat)
;> unsat
(reset)

(declare-const s Real)
(assert (< s 0))
(assert (distinct (^ s 0.5) 0))
(check-sat)
;> unsat
(reset)

(declare-const s Real)
(declare-const t Real)
(assert (= s t))
(assert (distinct (^ s 0.5) (^ t 0.5)))
(check-sat)
;> unsat
(reset)

(declare-const s Real)
(assert (= (^ s (/ 1 3)) (- 2)))
(assert (distinct s (- 8)))
(check-sat)
;> unsat
(reset)

(declare-const s Real)
(assert (= (^ s (- 2)) 4))
(assert (> s 0))
(assert (distinct s 0.5))
(check-sat)
;> unsat
(reset)

(declare-const s Real)
(assert (= (^ s (- 1)) 7))
(assert (= s 0))
(check-sat)
;> unsat
(reset)

(declare-const s Real)
(declare-const t Real)
(assert (= t 0.5))
(assert (= (^ 2 t) s))
(check-sat)
;> sat
(reset)

(declare-const s Real)
(declare-const n Int)
(assert (= n (- 1)))
(assert (= (^ 2.0 n) s))
(assert (distinct s 0.5))
(check-sat)
;> unsat
