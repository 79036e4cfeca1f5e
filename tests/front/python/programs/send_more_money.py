"""A sum of words, and all its solutions."""

from z3 import *

letters = S, E, N, D, M, O_, R, Y = Ints("S E N D M O R Y")
solver = Solver()
solver.add(Distinct(letters), S > 0, M > 0)
solver.add([And(0 <= one, one <= 9) for one in letters])


def word(*digits):
    return Sum(digit * 10**place for place, digit in enumerate(reversed(digits)))


solver.add(word(S, E, N, D) + word(M, O_, R, E) == word(M, O_, N, E, Y))
while solver.check() == sat:
    model = solver.model()
    print([model[one].as_long() for one in letters])
    solver.add(Or([one != model[one] for one in letters]))
