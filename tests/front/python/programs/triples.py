"""The Pythagorean triples with a short hypotenuse."""

from z3 import *

a, b, c = Ints("a b c")
solver = Solver()
solver.add(0 < a, a < b, b < c, c <= 17, a**2 + b**2 == c**2)
found = []
while solver.check() == sat:
    model = solver.model()
    found.append(tuple(model[side].as_long() for side in (a, b, c)))
    solver.add(Or([declaration() != model[declaration] for declaration in (a.decl(), b.decl())]))
print(sorted(found))
