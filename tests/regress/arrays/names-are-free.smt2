; A script may give the names of arrays and of `exp` meanings of its own.
(declare-sort Array 0)
(declare-const a Array)
(declare-fun select (Array Int) Int)
(declare-fun store (Array Int Int) Array)
(define-fun exp ((b Int) (t Int)) Int (+ b t))
(assert (= (select (store a 0 1) 0) (exp 2 3) 5))
(check-sat)
;> sat
