"""What a model lists, and how long it lasts, against z3py."""

import contextlib
import random

import pytest
import tandem
import z3
from tandem import And, Bools, Int, Ints, Not, Optimize, Or, Solver, TandemError, sat, unsat


@pytest.fixture(autouse=True)
def default_z3_models():
    """Importing pySMT's Z3 solver, as other tests do, changes what z3py's models list."""
    z3.reset_params()


def names_of(api):
    x, y, z = api.Ints("x y z")
    p, q = api.Bools("p q")
    f = api.Function("f", api.IntSort(), api.IntSort())
    u = api.Const("u", api.DeclareSort("U"))
    return vars(api) | {"x": x, "y": y, "z": z, "p": p, "q": q, "f": f, "u": u, "r": api.Real("r")}


def count_solutions(api, kind, text):
    names, solver = names_of(api), getattr(api, kind)()
    formulas = eval(f"[x >= 0, x <= 2, {text}]", names)
    solver.add(formulas)
    for count in range(20):
        if solver.check() == api.unsat:
            return count
        model = solver.model()
        assert api is z3 or all(api.is_true(model.eval(one)) for one in formulas)
        solver.add(api.Or([one() != model[one] for one in model if not one.arity()]))
    return None


@pytest.mark.parametrize("kind", ["Solver", "Optimize"])
@pytest.mark.parametrize(
    "text",
    [
        "0 * y + x >= 0",
        "y - y + x >= 0",
        "y + 1 > y, r - r == 0, u == u",
        "Or(p, True), Or(q, Not(q)), Implies(False, y > 0)",
        "Or(y > 0, y <= 0), Xor(p, p) == False, Distinct(z)",
        "If(True, x, y) >= 0, If(p, x, x) >= 0, If(q, 1, 0) <= 1",
        "0 * f(y) == 0, f(z) == f(z)",
        "f(0 * y) > x",
        "x / 0 == 1, y / 0 == y / 0",
        "y % 1 == 0, y / 1 == y, (2 * z) % 2 == 0, z % 3 < 3, 2 * y != 1",
        "y * z == z * y, y * (x + 1) == y * x + y, y * y >= 0",
        "y**0 == 1, 1**z == 1",
        "ToInt(ToReal(y)) == y, IsInt(ToReal(z))",
        "AtMost(p, q, 2), AtLeast(p, q, 0)",
        "PbLe([(p, 0), (q, 1)], 0)",
        "Or(x >= 0, p), If(x >= 0, 0, y) == 0",
        "z * y == 0, z == 0",
        "x == z, (x - z) * y == 0",
        "Not(p), Implies(p, y > 0)",
        "x * y == 0, y >= 0, y <= 1",
        "p == (x > 0), y == x + 1",
    ],
)
def test_blocking_each_model_counts_the_solutions_as_in_z3py(kind, text):
    assert count_solutions(tandem, kind, text) == count_solutions(z3, kind, text) is not None


def random_formula(chance, numbers, flags):
    """From so few leaves that much cancels out."""
    f = tandem.Function("f", tandem.IntSort(), tandem.IntSort())

    def number(depth):
        if depth <= 0:
            return chance.choice([*numbers, tandem.IntVal(chance.randint(-1, 2))])
        a, b = number(depth - 1), number(depth - 2)
        choices = [a + b, a - b, a * b, -a, a / b, a % b, b**2, f(a), tandem.ToInt(a / 2.0)]
        return chance.choice([*choices, tandem.If(formula(depth - 2), a, b)])

    def formula(depth):
        if depth <= 0:
            return chance.choice([*flags, tandem.BoolVal(chance.random() < 0.5)])
        a, b, p, q = number(depth - 1), number(depth - 2), formula(depth - 1), formula(depth - 2)
        atoms = [a == b, a != b, a < b, a <= b, a > b, a >= b]
        return chance.choice([*atoms, p & q, p | q, p ^ q, ~p, p == q, tandem.Implies(p, q)])

    return formula(chance.randint(1, 3))


def test_a_model_holds_for_every_value_of_what_it_leaves_out():
    chance, numbers, flags, omissions = random.Random(0), Ints("x y"), Bools("p q"), 0
    solver = Solver()
    solver.set(rlimit=200_000)
    for _ in range(600):
        solver.pop(chance.randint(solver.num_scopes() > 2, solver.num_scopes()))
        solver.push()
        solver.add(random_formula(chance, numbers, flags))
        assumption = random_formula(chance, numbers, flags)
        if chance.random() < 0.2 or solver.check(assumption) != sat:
            continue
        model, whole = solver.model(), And(*solver.assertions(), assumption)
        assert tandem.is_true(model.eval(whole))
        pairs = [(one, chance.randint(-3, 3)) for one in numbers if model[one] is None]
        pairs += [(one, True) for one in flags if model[one] is None]
        other = tandem.substitute(whole, pairs)
        omissions += other is not whole
        assert tandem.is_true(model.eval(other, model_completion=True))
    assert omissions > 20


def test_a_constant_is_listed_only_while_a_scope_needs_it():
    (x, y), solver = Ints("x y"), Solver()
    solver.add(x == 1, 0 * y == 0)
    with solver:
        solver.add(y == 2)
        assert (solver.check(), str(solver.model())) == (sat, "[x = 1, y = 2]")
    assert (solver.check(), solver.model().eval(x + y - y).as_long()) == (sat, 1)
    assert solver.model()[y] is None


def has_model_after(api, kind, before, change):
    names = names_of(api) | {"s": getattr(api, kind)()}
    exec(f"{before}; s.add(x == 1); assert s.check() == sat; {change}", names)
    with contextlib.suppress(api.Z3Exception):
        return names["s"].model() is not None
    return False


ADDITIONS = [
    "s.add(x > 5)",
    "s.model(); s += x > 5",
    "s.assert_and_track(x > 5, 'a')",
    "s.from_string('(assert false)')",
]
OTHER_CHANGES = ["s.add()", "s.push()", "s.set(timeout=9000)", "s.from_string('')", "s.sexpr()"]


@pytest.mark.parametrize(
    ("kind", "before", "change"),
    [
        *(
            (kind, "pass", change)
            for kind in ("Solver", "Optimize")
            for change in ADDITIONS + OTHER_CHANGES
        ),
        *(
            (kind, "s.push()", change)
            for kind in ("Solver", "Optimize")
            for change in ("s.push()", "s.pop()")
        ),
        *(
            ("Optimize", "pass", f"s.{one}")
            for one in ("minimize(y)", "maximize(y)", "add_soft(p)")
        ),
        ("Solver", "pass", "s.reset()"),
    ],
)
def test_a_change_outdates_the_model_as_in_z3py(kind, before, change):
    assert has_model_after(tandem, kind, before, change) == has_model_after(
        z3, kind, before, change
    )


@pytest.mark.parametrize("change", ADDITIONS)
def test_no_model_outlasts_an_assertion_in_a_scope(change):
    assert not has_model_after(tandem, "Solver", "s.push()", change)


def test_an_objective_has_no_value_after_unsat():
    x, optimize = Int("x"), Optimize()
    optimize.add(x < 9, Not(Or(x < 9)))
    objective = optimize.maximize(x)
    assert optimize.check() == unsat
    with pytest.raises(TandemError, match="no value"):
        objective.value()
