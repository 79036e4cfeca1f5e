"""A program for z3py. `python -m tandem examples/z3py-program.py` runs it with Tandem."""

import z3

x, y = z3.Ints("x y")
solver = z3.Solver()
solver.add(x * x - y * y == 17, x > 0, y > 0)
print(solver.check())
print(solver.model()[x], solver.model()[y])
