; Declarations, sorts and scopes that are wrong or not supported get an error that names the cause.
(set-logic QF_NIA)
(declare-const x Int)
(assert (= (/ x 2) 3))
;> (error "line 4 column 12: '/' divides reals, which this logic lacks; write 'div' for Int terms")
(reset)

(define-fun f ((a Int)) Int (! (+ a 1) :named n))
;> (error "...a term that uses a parameter cannot be named")
(reset)

(declare-sort U)
(declare-const a U)
(assert (= a 1))
;> (error "...argument 2 of '=' must be U, not Int")
(reset)

(declare-sort U)
(declare-const a U)
(assert (< a a))
;> (error "...argument 1 of '<' must be Int or Real, not U")
(reset)

(declare-sort L 1)
(declare-fun f ((L Int)) Int)
(declare-const a (L Real))
(assert (= (f a) 0))
;> (error "...argument 1 of 'f' must be (L Int), not (L Real)")
(reset)

(declare-fun f (Int) Int)
(assert (= f 0))
;> (error "...'f' is a function and needs arguments")
(reset)

(declare-const a (Seq Int))
;> (error "...unknown sort 'Seq': sequences are not supported")
(reset)

(declare-const b (_ BitVec 8))
;> (error "...unknown sort 'BitVec': bit-vectors are not supported")
(reset)

(assert (= #x0F #x0F))
;> (error "...bit-vectors are not supported")
(reset)

(assert (> 1e5 0))
;> (error "...'1e5' is not a number")
(reset)

(assert (let ((a true) (a false)) a))
;> (error "...'a' is bound twice in one let")
(reset)

(define-fun f ((a Int)) Int 0.5)
;> (error "...the body must be Int, not Real")
(reset)

(define-fun f ((a Int)) Int a)
(assert (= (f true) 0))
;> (error "...argument 1 of 'f' must be Int, not Bool")
(reset)

(push 2)
(pop 3)
;> (error "...cannot pop 3 of 2 open scopes")
(reset)

(push 99999999999999999999)
;> (error "...at most 1000000 scopes can be open")
