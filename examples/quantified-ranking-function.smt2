; There is a linear ranking function a*x + b*y + c for the loop
;
;   while (x > y) { x = x - 1; y = y + d; }    where d is any number that is not negative
;
; The claim is stated as it reads, for all states. Tandem applies Farkas' lemma itself.
(set-logic NIA)
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(define-fun rank ((x Int) (y Int)) Int (+ (* a x) (* b y) c))
(assert (forall ((x Int) (y Int) (d Int))
  (=> (and (> x y) (>= d 0))
      (and (>= (rank x y) 0) (> (rank x y) (rank (- x 1) (+ y d)))))))
(check-sat)
(get-value (a b c))
