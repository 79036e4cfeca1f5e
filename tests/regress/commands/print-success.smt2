; With :print-success every quiet command answers. Nothing runs after exit.
;! engines: none
(set-option :print-success true)
;> success
(set-info :own-key (a b))
;> success
(set-logic ALL)
;> success
(set-option :pp.max_depth 9)
;> success
(set-option :no-such-thing 1)
;> unsupported
(check-sat)
;> sat
(exit)
;> success
(check-sat)
