; A script may declare what its logic lacks, until the scope ends.
(set-logic QF_UF)
(push 1)
(declare-sort Real 0)
(declare-fun + (Real Real) Real)
(declare-fun <= (Real Real) Bool)
(declare-const u Real)
(declare-const v Real)
(assert (and (distinct (+ u v) (+ v u)) (not (<= u u))))
(check-sat)
;> sat
(pop 1)
(declare-const w Real)
(check-sat-assuming ((not (<= w w))))
;> unsat
(reset)
(set-logic QF_UFLIA)
(define-sort Real () Int)
(define-fun / ((k Real) (j Real)) Real (div k j))
(check-sat-assuming ((= (/ 7 2) 3)))
;> sat
(declare-fun + (Int Int) Int)
;> (error "...already declared...")
