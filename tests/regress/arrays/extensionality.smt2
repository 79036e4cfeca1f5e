; Arrays with the same elements are equal, also as arguments, as indices and inside other arrays.
(declare-const a (Array Int Int))
(declare-const b (Array Int Int))
(declare-const m (Array Int (Array Int Int)))
(declare-const s (Array (Array Int Int) Bool))
(declare-const i Int)
(declare-fun f ((Array Int Int)) Int)
(assert (= (store a i 0) (store b i 0)))
(check-sat-assuming ((distinct (f a) (f b))))
;> sat
(assert (= (select a i) (select b i)))
(check-sat-assuming ((distinct a b)))
;> unsat
(check-sat-assuming ((distinct (f a) (f b))))
;> unsat
(check-sat-assuming ((xor (select s a) (select s b))))
;> unsat
(check-sat-assuming ((distinct (store m 1 a) (store m 1 b))))
;> unsat
