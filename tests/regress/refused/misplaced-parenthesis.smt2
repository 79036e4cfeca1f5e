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
