; The replies and the errors of `apply` and `get-interpolant`.
(declare-const n Int)
(declare-const m Int)
(push)
(assert (exists ((x Int)) (= (* 3 x) n)))
(apply qe)
;> (goals
;> (goal
;>   (= (mod (* (- 1) n) 3) 0)
;>   :precision precise :depth 1)
;> )
(pop)
(apply ctx-simplify)
;> (error "...the tactic qe...")
(get-interpolant (< n m) (< 0 n))
;> (error "...the formulas have a common model...")
(get-interpolant (< n m 0) (< 0 n))
;> (<= n (- 2))
