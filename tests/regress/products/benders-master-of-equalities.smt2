; A master problem that has only equalities still takes the cuts of its subproblem.
;! flags: --engine=benders
(declare-const a Int)
(declare-const b Int)
(declare-const x Int)
(declare-const y Int)
(assert (and (distinct a b) (> (* a x) 7) (> (* b y) 7) (> (+ (* a y) (* b x)) 3)))
(check-sat)
;> sat
