"""Farkas' lemma for: while x > y and y >= 0: x -= y + 1."""

from z3 import *

a, b, c = Reals("a b c")
GUARD = [(1, -1, -1), (0, 1, 0)]  # of x, y and 1, each at least 0


def follows(wanted):
    factors = [FreshReal("factor") for _ in GUARD]
    sums = [Sum([f * row[i] for f, row in zip(factors, GUARD, strict=True)]) for i in range(3)]
    return And(
        *[f >= 0 for f in factors], sums[0] == wanted[0], sums[1] == wanted[1], sums[2] <= wanted[2]
    )


solver = Solver()
solver.add(follows((a, b, c)), follows((0, a, a - 1)))
print(solver.check())
x, y = Reals("x y")
rank = solver.model().eval(a * x + b * y + c)
prove(
    Implies(And(x >= y + 1, y >= 0), And(rank >= 0, rank >= substitute(rank, (x, x - y - 1)) + 1))
)
print(solver.check(a <= 0))
