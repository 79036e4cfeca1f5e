"""A roster with counting constraints."""

from z3 import *

works = [BoolVector(f"nurse{nurse}", 5) for nurse in range(3)]
solver = Solver()
for day in zip(*works, strict=True):
    solver.add(PbEq([(one, 1) for one in day], 2))
for week in works:
    solver.add(AtLeast(*week, 3))
for most in (3, 4):
    with solver:
        solver.add([AtMost(*week, most) for week in works])
        print(most, solver.check())
print(
    solver.check(PbLe([(one, 2) for one in works[0]], 5)), solver.check(PbGe([(works[0][0], 3)], 3))
)
