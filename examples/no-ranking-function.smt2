; The loop of ranking-function.smt2 has no linear ranking function without its invariant:
;
;     while (x > 0) { x = x - y;  y = y + 1; }
;
; We look for a function  a*x + b*y + c  that may rely on the guard  x - 1 >= 0  alone. Farkas' lemma
; turns each "for all x, y" into an equation between coefficients, with a multiplier for the guard.
(set-logic QF_LRA)
(declare-const a Real)
(declare-const b Real)
(declare-const c Real)
(declare-const bound Real)
(declare-const fall Real)
(assert (and (>= bound 0) (>= fall 0)))

; The function is not negative where the guard holds.
(assert (and (= a bound) (= b 0) (>= c (- bound))))

; A step lowers it by a*y - b, which is at least 1 where the guard holds.
(assert (and (= 0 fall) (= a 0) (>= (- (- b) 1) (- fall))))

(check-sat)
