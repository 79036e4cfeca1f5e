; The primal simplex must not move an index or an element away from what a store has fixed.
;! flags: --disable-passes=reads
;! engines: auto
(declare-const a (Array Real Real))
(declare-const x Real)
(assert (= (store a 1 4) (store ((as const (Array Real Real)) 2) 1 4)))
(assert (and (<= 0 x 3) (<= (select a 1) 9)))
(maximize (+ (select a x) x))
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  ((+ (select a x) x) 10)
;> )
(reset-assertions)
; An objective after one that is only approached sees the stores too.
(assert (and (< 1 x 3) (= a (store ((as const (Array Real Real)) 2) 1 4))))
(minimize x)
(maximize (select a x))
(check-sat)
;> sat
(get-objectives)
;> (objectives
;>  (x (+ 1.0 epsilon))
;>  ((select a x) 2)
;> )
