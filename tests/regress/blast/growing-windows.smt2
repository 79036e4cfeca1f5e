; Bit-blasting widens its windows until they hold a model, and refutes only within true bounds.
;! flags: --engine=blast
(declare-const x Int)
(declare-const y Int)
(push)
(assert (and (< x (- 1)) (< y x) (= (* x y) 10403)))
(check-sat)
;> sat
(get-value (x))
;> ((x (- 101)))
(pop)
(push)
(assert (and (< 1 x 200) (< 1 y 200) (= (* x y) 10007)))
(check-sat)
;> unsat
(pop)
