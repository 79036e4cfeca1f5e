"""Bounded model checking: the fewest pourings that measure four litres."""

from z3 import *


def least(a, b):
    return If(a < b, a, b)


def moves(small, large):
    into_large, into_small = least(small, 5 - large), least(large, 3 - small)
    yield from [(3, large), (small, 5), (0, large), (small, 0)]
    yield small - into_large, large + into_large
    yield small + into_small, large - into_small


solver, state, steps = Solver(), (IntVal(0), IntVal(0)), 0
while solver.check(state[1] == 4) == unsat:
    steps += 1
    following = Int(f"small{steps}"), Int(f"large{steps}")
    solver.add(Or([And(following[0] == a, following[1] == b) for a, b in moves(*state)]))
    state = following
print(steps)
