"""Counts the ways to place six queens."""

from z3 import *

rows = IntVector("row", 6)
solver = SolverFor("QF_LIA")
solver += [And(row >= 0, row < 6) for row in rows]
solver += Distinct(rows)
for sign in (1, -1):
    solver += Distinct([row + sign * column for column, row in enumerate(rows)])
boards = []
while solver.check() == sat:
    boards.append([solver.model().eval(row).as_long() for row in rows])
    solver.add(Not(And([row == value for row, value in zip(rows, boards[-1], strict=True)])))
print(sorted(boards))
