; Options and information can be read back, and reset restores the options.
(set-option :random-seed 5)
(set-option :timeout 1500)
(set-option :engine cdclt)
(push 2)
(get-option :random-seed)
;> 5
(get-option :timeout)
;> 1500
(get-option :engine)
;> cdclt
(get-option :produce-models)
;> true
(get-option :regular-output-channel)
;> "stdout"
(get-info :assertion-stack-levels)
;> (:assertion-stack-levels 2)
(get-info :name)
;> (:name "Tandem")
(reset)
(get-option :engine)
;> auto
