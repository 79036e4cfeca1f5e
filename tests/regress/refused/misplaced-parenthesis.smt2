; A query that is refused has swallowed an assertion, and a short assertion has left stray text.
(echo "start" (assert false))
;> (error "...expected ')'...")
(check-sat)
;> unknown
(reset)
(assert (or false)) true))
;> (error "...to start a command...")
(check-sat)
;> unknown
(reset)
(set-option :produce-models (assert false))
;> (error "...produce-models...")
(check-sat)
;> unknown
(reset)
(check-sat-using smt (assert false))
;> (error "...expected ')'...")
(check-sat)
;> unknown
(reset)
(declare-const k Int assert false)
;> (error "...expected ')'...")
(check-sat)
;> unknown
