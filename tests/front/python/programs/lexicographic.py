"""A nested loop has no linear ranking function, but a pair."""

from z3 import *

i, j, next_i, next_j = Ints("i j next_i next_j")
inner = And(i > 0, j > 0, next_i == i, next_j == j - 1)
outer = And(i > 0, j <= 0, next_i == i - 1)
for u, v in [(1, 0), (0, 1), (9, 1)]:
    solver = Solver()
    solver.add(Or(inner, outer), u * next_i + v * next_j >= u * i + v * j)
    print(u, v, solver.check())
prove(Implies(Or(inner, outer), Or(next_i < i, And(next_i == i, next_j < j))))
