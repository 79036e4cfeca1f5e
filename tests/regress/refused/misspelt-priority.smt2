; Other options under opt are ignored, but this one would have changed the optima.
(set-option :opt.maxsat_engine wmax)
(set-option :opt.prioirty box)
;> (error "...'box' is a value of :opt.priority")
(check-sat)
;> unknown
