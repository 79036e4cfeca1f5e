"""A linear programme with exact fractions."""

from z3 import *

bread, milk = Reals("bread milk")
optimize = Optimize()
optimize.add(3 * bread + milk >= 7, bread + 4 * milk >= 0.1 * 50, bread >= 0, milk >= 0)
cost = optimize.minimize(Q(1, 2) * bread + 0.3 * milk)
print(optimize.check(), cost.value())
for food in (bread, milk):
    amount = optimize.model()[food]
    print(amount, amount.as_fraction(), amount.as_decimal(4), amount.numerator_as_long())
