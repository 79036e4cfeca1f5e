"""Chinese remainders, and the signs of div and mod."""

from z3 import *

n = Int("n")
solve(n % 3 == 2, n % 5 == 3, n % 7 == 2, n >= 0, n < 105)
solve(n % 4 == 1, n % 6 == 2)
prove(n == 2 * (n / 2) + n % 2)
for dividend in (7, -7):
    for divisor in (2, -2):
        print(simplify(IntVal(dividend) / divisor), simplify(IntVal(dividend) % divisor))
