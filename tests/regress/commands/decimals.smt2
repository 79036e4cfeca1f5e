; A decimal that is not exact is cut off and marked.
(set-option :pp.decimal true)
(check-sat)
;> sat
(eval (- (^ 2 0.5)))
;> (- 1.4142135623?)
(eval (/ 1 1024))
;> 0.0009765625
(eval 3.0)
;> 3.0
(eval 3)
;> 3
(eval 0.0)
;> 0.0
(set-option :pp.decimal_precision 2)
(eval (/ 2 3) :completion true)
;> 0.66?
(eval (/ -1 1000))
;> (- 0.00?)
