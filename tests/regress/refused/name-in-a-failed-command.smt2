; A failed command changes nothing, so the name that it gave is free again.
(assert (and (! true :named n) oops))
;> (error "...unknown constant 'oops'")
(declare-const n Int)
(echo "free")
;> free
