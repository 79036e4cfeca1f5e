; Every option of the standard has a value.
(get-option :produce-proofs)
;> false
(get-option :reproducible-resource-limit)
;> 0
(get-option :verbosity)
;> 0
(get-option :random-seed)
;> 0
(get-option :interactive-mode)
;> false
(set-option :produce-models false)
(get-option :produce-models)
;> false
(reset)
(get-option :produce-models)
;> true
