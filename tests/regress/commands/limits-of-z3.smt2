; A limit of Z3 either takes effect or is refused.
(set-option :smt.timeout 7)
(set-option :memory_max_size 900)
(set-option :sat.max_conflicts 1)
;> unsupported
(get-option :timeout)
;> 7
(get-option :memory)
;> 900
