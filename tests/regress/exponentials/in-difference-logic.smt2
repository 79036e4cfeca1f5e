; The lemmas of a power are no differences, even if all atoms of the formula are.
(declare-const b Int)
(declare-const m Int)
(declare-const n Int)
(push 1)
(assert (and (> n 3) (<= (^ 2 n) n)))
(check-sat)
;> unsat
(pop 1)
