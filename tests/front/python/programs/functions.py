"""Uninterpreted functions and sorts."""

from z3 import *

Person = DeclareSort("Person")
boss, pay = Function("boss", Person, Person), Function("pay", Person, IntSort())
ann, bob = Consts("ann bob", Person)
solver = Solver()
solver.add(boss(boss(ann)) == ann, boss(ann) == bob, pay(bob) == pay(ann) + 5, pay(ann) == 10)
print(solver.check())
model = solver.model()
print(model.eval(pay(boss(ann))), model.eval(ann == bob), model.eval(boss(bob) == ann))
print(
    model[pay].arity(), pay.domain(0), pay.range(), model.sorts(), len(model.get_universe(Person))
)
print(solver.check(pay(boss(bob)) > pay(bob)))
