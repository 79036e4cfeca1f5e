; A file in the old format is recognised as such.
(benchmark old :logic QF_LRA)
;> (error "...this is SMT-LIB 1; only SMT-LIB 2 is supported")
