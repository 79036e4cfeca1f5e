"""The best load."""

from z3 import *

ITEMS = {"axe": (7, 40), "book": (2, 9), "coat": (4, 25), "drum": (6, 30), "egg": (1, 7)}
taken = {name: Bool(name) for name in ITEMS}
optimize = Optimize()
optimize.add(Sum([If(taken[name], weight, 0) for name, (weight, _) in ITEMS.items()]) <= 12)
worth = optimize.maximize(Sum([taken[name] * value for name, (_, value) in ITEMS.items()]))
print(optimize.check(), worth.value().as_long())
print([name for name in ITEMS if optimize.model()[taken[name]]])
