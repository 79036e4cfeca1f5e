"""Says which features and sizes a choice forces, and which budgets allow some configuration."""

from z3 import *

camera, flash, large = Bools("camera flash large")
cells, budget = Ints("cells budget")
solver = SolverFor("QF_LIA")
solver.add(Implies(camera, flash), Implies(flash, cells == 3), large == (cells > 2), cells > 0)
answer, forced = solver.consequences([camera], [flash, large])
print(answer, sorted(map(str, forced)))
print(solver.consequences([camera, Not(large)], [flash]))

goal = Goal()
goal.add(Exists(cells, And(cells >= 3, 4 * cells <= budget)))
affordable = Then("qe", "simplify")(goal).as_expr()
prove(affordable == (budget >= 12))
