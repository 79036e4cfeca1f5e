; Identities of the floors of unbounded reals, which branching alone does not prove.
;! flags: --rlimit=10000000
(declare-const a Real)
(check-sat)
;> sat
(assert (not (= (to_int (* 3 a)) (+ (to_int a) (to_int (+ a (/ 1 3))) (to_int (+ a (/ 2 3)))))))
(check-sat)
;> unsat
(reset)

(declare-const a Real)
(declare-const b Real)
(check-sat)
;> sat
(assert (not (<= 0 (- (to_int (+ a b)) (to_int a) (to_int b)) 1)))
(check-sat)
;> unsat
(reset)

(declare-const a Real)
(check-sat)
;> sat
(assert (not (= (to_int (/ (to_real (to_int a)) 5)) (to_int (/ a 5)))))
(check-sat)
;> unsat
(reset)

(declare-const a Real)
(check-sat)
;> sat
(assert (not (<= (- 1) (+ (to_int a) (to_int (- a))) 0)))
(check-sat)
;> unsat
(reset)

(declare-const a Real)
(declare-const b Real)
(check-sat)
;> sat
(assert (not (<= (+ (to_int a) (to_int b) (to_int (+ a b))) (+ (to_int (* 2 a)) (to_int (* 2 b))))))
(check-sat)
;> unsat
