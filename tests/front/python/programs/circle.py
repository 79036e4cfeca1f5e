"""Where a circle meets a line."""

from z3 import *

x, y = Reals("x y")
solver = Solver()
solver.add(x * x + y * y == 3, y == x + 1, x > 0)
print(solver.check())
model = solver.model()
print(is_algebraic_value(model[x]), model[x], model[y].as_decimal(25), model[x].poly())
print(model.eval(x * y), model.eval(x < y), model.eval(x + y).sexpr())
print(solver.check(x > model[x].approx(5)))
set_option(precision=4)
print(model.eval(-x), simplify(Sqrt(2) * Sqrt(8)))
