; Disequalities are split only when values violate them. Three integers do not fit into two values.
(declare-fun f (Int) Int)
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (and (<= 0 (f x) 1) (<= 0 (f y) 1) (<= 0 (f z) 2)))
(assert (not (= (f x) (f y))))
(assert (not (= (f y) (f z))))
(assert (not (= (f x) (f z))))
(check-sat)
;> sat
(get-value ((f z)))
;> (((f z) 2))
(assert (< (+ (f x) (f y) (f z)) 3))
(check-sat)
;> unsat
