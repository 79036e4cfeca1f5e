; Functions and arrays are instantiated at their ground arguments, and get a default in the model.
(declare-fun f (Int) Int)
(declare-const a (Array Int Int))
(declare-const k Int)
(assert (forall ((i Int)) (= (f i) 5)))
(check-sat)
;> sat
(get-value ((f 123456)))
;> (((f 123456) 5))
(assert (forall ((i Int)) (! (> (select a (+ i 1)) (f i)) :pattern ((f i)))))
(assert (< (select a k) 3))
(check-sat)
;> unsat
