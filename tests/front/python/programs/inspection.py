"""Terms as data, and the habits of z3py."""

from z3 import *

x, y, r, p = Int("x"), Int("y"), Real("r"), Bool("p")
formula = And(x + 2 * y <= 7, Or(p, r / 3 > x), If(p, -x, x - (y - 1)) != 0)


def constants(term):
    if is_const(term) and term.decl().kind() == Z3_OP_UNINTERPRETED:
        return {str(term)}
    return set().union(*map(constants, term.children()))


print(sorted(constants(formula)), formula.num_args(), formula.arg(0).decl().name())
for part in formula.children():
    print(part, part.decl(), part.sort(), part.sexpr(), is_le(part), is_or(part))
print(eq(x, Int("x")), bool(x == Int("x")), bool(x == y), Sum([]), (x + 0.5).sort(), Abs(x))
try:
    bool(x < y)
except Z3Exception:
    print("no truth value")
solver = Solver()
solver.add(x == 3)
solver.check()
model = solver.model()
print(model, model[y], model.eval(y), model.eval(x + y, model_completion=True))
