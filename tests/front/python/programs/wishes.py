"""Weighted soft constraints in two groups."""

from z3 import *

guests = Int("guests")
optimize = Optimize()
optimize.add(guests >= 0, guests <= 20)
cost = optimize.add_soft(guests >= 12, 3)
optimize.add_soft(guests <= 8, weight="2")
optimize.add_soft(guests % 5 == 0, 1)
taste = optimize.add_soft(guests < 18, 4, id="taste")
print(optimize.check(), cost.value(), taste.value(), optimize.model()[guests])
