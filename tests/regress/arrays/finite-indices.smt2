; Stores can turn one constant array into another only if they can cover all indices.
(declare-sort U 0)
(declare-const u U)
(declare-const i Int)
(declare-const j Int)
(declare-const p Bool)
(define-sort Table (Index) (Array Index Int))
(check-sat-assuming ((= (store ((as const (Table Int)) 0) i 1) ((as const (Table Int)) 1))))
;> unsat
(check-sat-assuming
  ((= (store (store ((as const (Table Bool)) 0) p 1) (not p) 1) ((as const (Table Bool)) 1))))
;> sat
; This has a model in which U has one element, but every model of Tandem has infinitely many.
(check-sat-assuming ((= (store ((as const (Table U)) 0) u 1) ((as const (Table U)) 1))))
;> unknown
(check-sat-assuming ((= ((as const (Table U)) 0) ((as const (Table U)) 1))))
;> unsat
(check-sat-assuming ((= (store ((as const (Table U)) j) u 5) ((as const (Table U)) i))))
;> sat
(declare-const a (Array Bool Bool))
(declare-const b (Array Bool Bool))
(declare-const c (Array Bool Bool))
(assert (and (select a true) (select b true) (select c true)))
(check-sat-assuming ((distinct a b)))
;> sat
(check-sat-assuming ((distinct a b c)))
;> unsat
