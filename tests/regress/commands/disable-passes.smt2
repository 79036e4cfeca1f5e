; Passes are turned off by name. A list with an unknown name is refused as a whole.
(get-option :disable-passes)
;> "none"
(set-option :disable-passes "residues,units")
(set-option :disable-passes "bounds,unit")
;> (error "...takes some of none|...|units|..., not 'bounds,unit'")
(get-option :disable-passes)
;> "units,residues"
(set-option :disable-passes tables)
(get-option :disable-passes)
;> "tables"
(set-option :disable-passes none)
(get-option :disable-passes)
;> "none"
