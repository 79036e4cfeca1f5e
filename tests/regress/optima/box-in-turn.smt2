; Under box, each check gives the model of the next objective. An assumption or another priority
; starts again.
;! engines: auto
(set-option :opt.priority box)
(declare-const x Int)
(assert (<= 0 x 9))
(minimize x)
(maximize x)
(check-sat)
;> sat
(eval x)
;> 0
(check-sat)
;> sat
(eval x)
;> 9
(check-sat)
;> unsat
(check-sat-assuming ((> x 4)))
;> sat
(eval x)
;> 5
(reset)

(set-option :opt.priority pareto)
(declare-const x Int)
(assert (<= 0 x 9))
(minimize x)
(maximize x)
(check-sat)
;> sat
(check-sat)
;> sat
(set-option :opt.priority box)
(check-sat)
;> sat
