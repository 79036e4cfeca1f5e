"""Knights tell the truth, and knaves lie."""

from z3 import *

ann, bob, cid = Bools("ann bob cid")
solver = Solver()
solver.add(ann == And(Not(ann), Not(bob), Not(cid)), bob == (ann + bob + cid == 1))
solver.add(cid == (Xor(ann, bob) & ~bob | False))
print(solver.check())
model = solver.model()
print(sorted((one.name(), is_true(model[one])) for one in model.decls()))
print(bool(model.eval(Implies(ann, cid))), len(model))
