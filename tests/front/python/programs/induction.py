"""An invariant of the loop that sums odd numbers."""

from z3 import *

i, total = Ints("i total")
for claim in (total == i * i, total >= 2 * i, And(total >= i, i >= 0)):
    base = simplify(substitute(claim, (i, IntVal(0)), (total, IntVal(0))))
    solver = Solver()
    solver.add(claim, Not(substitute(claim, [(i, i + 1), (total, total + 2 * i + 1)])))
    print(claim, base, solver.check())
