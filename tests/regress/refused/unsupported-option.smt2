; Most options that Tandem lacks are harmless. These would have changed what the script means.
(set-option :produce-interpolants true)
;> unsupported
(set-option :OPT.Priority box)
(check-sat)
;> sat
(set-option :numeral-as-real true)
;> unsupported
(check-sat)
;> unknown
(reset)
(set-option :global-declaration true)
;> unsupported
(check-sat)
;> unknown
(reset)
(set-logic QF_NRAT)
(check-sat-assuming ((= (^ 2 (- 1)) 0.5)))
;> sat
