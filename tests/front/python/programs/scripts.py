"""Reading and writing SMT-LIB."""

from z3 import *

solver = Solver()
solver.from_string("""
(declare-const x Int) (declare-fun |the rate| () Real)
(define-fun twice ((n Int)) Int (* 2 n))
(assert (let ((y (twice x))) (and (= (+ y 3) 11) (= (* |the rate| 3) (to_real y)))))
""")
print(solver.check(), solver.model()[Int("x")], solver.model()[Real("the rate")])
again = Solver()
again.add(parse_smt2_string(solver.to_smt2()))
print(again.check(), again.check(Int("x") > 4))
n = Int("n")
print(parse_smt2_string("(assert (> (- k 1) (div k 2)))", decls={"k": n}))
