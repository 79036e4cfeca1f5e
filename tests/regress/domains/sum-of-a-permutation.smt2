; Nine different digits from 1 to 9 add up to 45.
;! flags: --rlimit=30000000
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(declare-const d Int)
(declare-const e Int)
(declare-const f Int)
(declare-const g Int)
(declare-const h Int)
(declare-const i Int)
(define-fun digit ((x Int)) Bool (<= 1 x 9))
(assert (and (digit a) (digit b) (digit c) (digit d) (digit e) (digit f) (digit g) (digit h) (digit i)))
(assert (distinct a b c d e f g h i))
(assert (> (+ a b c d e f g h i) 45))
(check-sat)
;> unsat
