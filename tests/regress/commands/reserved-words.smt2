; A name that is a reserved word keeps its bars in a model.
(declare-const |push| Bool)
(check-sat)
;> sat
(get-model)
;> (
;>   (define-fun |push| () Bool
;>     false)
;> )
