; Boogie finds the failing path by labels, and reads the work done after each check.
(declare-const n Int)
(push 1)
(assert (or (! (> n 9) :lblpos +high) (! (< n 0) :lblpos +low)))
(assert (not (! (< n 5) :lblneg @bound)))
(assert (! (> n 0) :lblneg @positive))
(check-sat)
;> sat
(labels)
;> (labels +high @bound)
(get-info :rlimit)
;> (:rlimit ...)
(pop 1)
(check-sat)
;> sat
(labels)
;> (labels)
