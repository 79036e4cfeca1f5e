; A check that ran out of time leaves the solver fit for the next one.
;! engines: none
(set-option :timeout 20)
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(push)
(assert (= (+ (* x x x) (* y y y) (* z z z)) 114))
(check-sat)
;> unknown
(get-info :reason-unknown)
;> (:reason-unknown "timeout")
(pop)
(set-option :timeout 0)
(assert (= (* x x) 49))
(check-sat)
;> sat
