"""Finds an inductive invariant among candidates, in the style of an invariant generator."""

from z3 import *
from z3.z3util import get_vars, is_tautology


def is_arithmetic(term):
    if is_bv_sort(term.sort()) or is_string_value(term) or term.decl().kind() == Z3_OP_BADD:
        return False
    return all(map(is_arithmetic, term.children()))


context = Context()
i, total, n = Ints("i total n", ctx=context)
candidates = [i >= 0, i <= n, total <= n, total == i * i, total >= i, total == i]
start, guard = And(i == 0, total == 0, n >= 0, context), i < n
step = [(i, i + 1), (total, total + 2 * i + 1)]
strategy = TryFor(Then(With("simplify", som=True, ctx=context), "smt", ctx=context), 60000, context)

while True:
    kept = []
    for candidate in candidates:
        solver = strategy.solver()
        broken = And(guard, *candidates, Not(substitute(candidate, step)))
        solver.add(Or(And(start, Not(candidate)), broken))
        if solver.check() == unsat:
            kept.append(candidate)
    if len(kept) == len(candidates):
        break
    candidates = kept

invariant = And(candidates).translate(main_ctx())
print(invariant, is_arithmetic(invariant), get_vars(invariant))
i, total, n = (one.translate(main_ctx()) for one in (i, total, n))
print(is_tautology(Implies(And(invariant, i >= n), total == n * n)))
