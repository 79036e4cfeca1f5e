; Optima are written as Z3 writes them: finite, infinite, infinitesimal and irrational ones.
(declare-const x Int)
(assert (>= x -6))
(minimize x)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (x (- 6))
;> )
(reset)

(declare-const x Int)
(maximize (+ x  1))
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  ((+ x 1) oo)
;> )
(reset)

(declare-const x Int)
(declare-const r Real)
(assert (> (* x r) 0))
(minimize x)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (x (* (- 1) oo))
;> )
(reset)

(declare-const r Real)
(assert (>= (* 3 r) -1))
(minimize r)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (r (- (/ 1.0 3.0)))
;> )
(reset)

(declare-const r Real)
(assert (< r 2.5))
(maximize r)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (r (+ (/ 5.0 2.0) (* (- 1.0) epsilon)))
;> )
(reset)

(declare-const r Real)
(assert (< r 0))
(maximize r)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (r (* (- 1.0) epsilon))
;> )
(reset)

(declare-const x Int)
(declare-const r Real)
(assert (< 1 x r))
(minimize r)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (r (+ 2.0 epsilon))
;> )
(reset)

(declare-const r Real)
(assert (<= (* r r) 2))
(maximize r)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (r (root-obj (+ (^ x 2) (- 2)) 2))
;> )
(reset)

(declare-const r Real)
(minimize (* (- r 0.3) (- r 0.3)))
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  ((* (- r 0.3) (- r 0.3)) 0)
;> )
(reset)

(declare-const x Int)
(assert-soft (> x 0) :id g :weight 1.5)
(assert-soft (< x 0) :weight 2 :id g)
(assert-soft false :weight 2)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (g (/ 3.0 2.0))
;>  ( 2)
;> )
(reset)

(declare-const x Int)
(declare-const r Real)
(assert (distinct (ite (> x 7) 0.5 1.0) r))
(minimize (* 4 r))
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  ((* 4 r) (* (- 1) oo))
;> )
(reset)

(declare-const x Int)
(declare-const r Real)
(assert (and (< r 0) (<= 0 x 5)))
(maximize r)
(maximize x)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (r (* (- 1.0) epsilon))
;>  (x 5)
;> )
(reset)

(declare-const r Real)
(declare-fun f (Real) Real)
(assert (< (f 0) (f r) 3))
(maximize (f r))
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  ((f r) (+ 3.0 (* (- 1.0) epsilon)))
;> )
(reset)

(declare-const x Int)
(assert (= x 0))
(maximize (div 1 x))
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  ((div 1 x) oo)
;> )
(reset)

(declare-const x Int)
(declare-const r Real)
(push)
(minimize r)
(pop)
(assert (<= 0 x 3))
(maximize x)
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (x 3)
;> )
