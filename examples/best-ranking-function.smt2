; A loop over x and y has three transitions, and no linear function falls on all of them:
;
;   first:   x > 0   ->  x := x - 1
;   second:  y > 0   ->  y := y - 1,  x := x + 2
;   third:   y > 0   ->  y := y - 2,  x := any value
;
; A termination prover looks for f = a*x + b*y that grows on none and ranks as many as it can. It
; removes those, and asks again about the rest. The answer is f = y, which ranks the last two.
(set-logic QF_LIA)
(declare-const a Int)
(declare-const b Int)

; How much f falls on each transition. On the third it is bounded only if it ignores x.
(define-fun first-drop () Int a)
(define-fun second-drop () Int (- b (* 2 a)))
(define-fun third-drop () Int (* 2 b))
(assert (>= first-drop 0))
(assert (>= second-drop 0))
(assert (and (= a 0) (>= third-drop 0)))

; By Farkas' lemma, f is not negative under a guard if it is a multiple of the guard's variable.
(define-fun bounded-if-x-positive () Bool (and (>= a 0) (= b 0)))
(define-fun bounded-if-y-positive () Bool (and (>= b 0) (= a 0)))
(assert-soft (and (>= first-drop 1) bounded-if-x-positive) :id unranked)
(assert-soft (and (>= second-drop 1) bounded-if-y-positive) :id unranked)
(assert-soft (and (>= third-drop 1) bounded-if-y-positive) :id unranked)

; Among the best, the one with the smallest coefficients.
(minimize (+ (abs a) (abs b)))

(check-sat)
(get-objectives)
(get-value (a b))
