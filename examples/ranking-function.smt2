; Does this loop terminate?
;
;     y = 1;  while (x > 0) { x = x - y;  y = y + 1; }
;
; No linear function of x and y falls in every step from every state, so we look for two things at
; once: an invariant  p*y + q >= 0,  and a ranking function  a*x + b*y + c  that it supports.
; Farkas' lemma turns each "for all x, y" into an equation between coefficients, with multipliers
; that are not negative. A multiplier times a coefficient of the invariant is non-linear.
(set-logic QF_NIA)
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(declare-const p Int)
(declare-const q Int)
(declare-const keep Int)
(declare-const guard Int)
(declare-const bound Int)
(declare-const fall Int)
(assert (and (>= keep 0) (>= guard 0) (>= bound 0) (>= fall 0)))

; The invariant holds at y = 1, and after a step if it held before.
(assert (>= (+ p q) 0))
(assert (and (= p (* keep p)) (>= (+ p q) (* keep q))))

; The function is not negative where x - 1 >= 0 and the invariant hold.
(assert (and (= a guard) (= b (* bound p)) (>= c (- (* bound q) guard))))

; A step lowers it by a*y - b, which is at least 1 where the invariant holds.
(assert (and (= a (* fall p)) (>= (- (- b) 1) (* fall q))))

(check-sat)
