"""Quantifiers in the Python package."""

import pytest
import tandem
import z3
from fuzz.expressions import show
from fuzz.quantifiers import Generator
from tandem import (
    And,
    Bool,
    BoolSort,
    Consts,
    DeclareSort,
    Distinct,
    Exists,
    ForAll,
    Function,
    Implies,
    Int,
    Ints,
    IntSort,
    MultiPattern,
    Or,
    Reals,
    Solver,
    TandemError,
    is_app,
    is_const,
    is_quantifier,
    is_var,
    parse_smt2_string,
    sat,
    simplify,
    substitute,
    substitute_vars,
    unsat,
)


def test_a_bound_constant_stays_free_outside():
    x, y = Ints("x y")
    solver = Solver()
    solver.add(ForAll(x, x * x >= y), y >= 0, x == 7)
    assert solver.check() == sat
    assert str(solver.model()) == "[y = 0, x = 7]"
    assert solver.check(Exists([x], And(x < y, y < x + 1))) == unsat


def test_a_model_has_the_whole_function():
    x, f = Int("x"), Function("f", IntSort(), IntSort())
    solver = Solver()
    solver.add(ForAll([x], f(x) >= 5, patterns=[MultiPattern(f(x))], qid="low"))
    solver.add(ForAll(x, Implies(And(x >= 1, x <= 3), And(f(x) == 10 * x, x / 0 == x))))
    assert solver.check() == sat
    model = solver.model()
    assert [model.eval(f(point) + tandem.IntVal(point) / 0).as_long() for point in (1, 2, 3)] == [
        11,
        22,
        33,
    ]
    assert model[f].else_value().as_long() >= 5


def test_a_model_has_the_whole_universe():
    sort = DeclareSort("a sort")
    x, y, z = Consts("x y z", sort)
    solver = Solver()
    solver.add(Exists([x, y], x != y), ForAll([x, y, z], ~Distinct(x, y, z)))
    assert solver.check() == sat
    assert len(solver.model().get_universe(sort)) == 2


def walk(package, term):
    if package.is_quantifier(term):
        names = [(term.var_name(i), str(term.var_sort(i))) for i in range(term.num_vars())]
        return [term.is_forall(), names, walk(package, term.body())]
    if package.is_var(term):
        return package.get_var_index(term)
    return [term.decl().name(), *(walk(package, one) for one in term.children())]


def test_a_walk_sees_what_it_sees_in_z3py():
    def build(package):
        x, y, z = package.Reals("x y z")
        inner = package.Exists([z, x], package.And(x < z, z < y))
        return package.ForAll([x, y], package.Or(inner, package.ForAll(z, x + z < y)))

    assert walk(tandem, build(tandem)) == walk(z3, build(z3))
    assert str(build(tandem)) == " ".join(str(build(z3)).split())
    variable = build(tandem).body().arg(1).body().arg(1)
    assert is_var(variable) and not is_app(variable) and not is_const(variable)


def test_substitution_captures_nothing():
    x, y = Reals("x y")
    formula = Exists(x, x > y)
    assert formula.eq(Exists(x, x > y)) and is_quantifier(simplify(formula))
    assert substitute(formula, (x, y)).eq(formula)
    shifted = substitute(formula, (y, x))
    assert shifted.sexpr() == "(exists ((x!1 Real)) (> x!1 x))"
    assert Solver().check(shifted) == sat
    assert substitute_vars(formula.body(), y + 1).eq(y + 1 > y)
    nested = substitute(ForAll(x, Or(Bool("p"), x > 0)), (Bool("p"), formula))
    assert nested.body().arg(0).eq(formula)
    assert Solver().check(nested) == sat


def test_a_shared_term_is_printed_once_within_its_quantifier():
    x, y = Ints("x y")
    term = x
    for _ in range(50):
        term = term + term
    formula = ForAll(x, Exists(y, (term + y) + (term + y) == 0))
    solver = Solver()
    solver.add(formula)
    assert len(solver.to_smt2()) < 4000
    assert parse_smt2_string(solver.to_smt2())[0].eq(formula)


def test_deep_nesting_is_refused():
    formula, flag = Bool("p"), tandem.Const("p", BoolSort())
    with pytest.raises(TandemError, match="at most 1000 deep"):
        for _ in range(1001):
            formula = Exists(flag, formula)


@pytest.mark.parametrize("kind", ["integers", "elements"])
def test_a_script_that_is_read_and_written_keeps_its_answer(kind):
    for seed in range(60):
        text = "".join(map(show, Generator(seed, kind).script()))
        solver, answers = Solver(), set()
        solver.from_string(text)
        solver.set(rlimit=3_000_000)
        answers.add(str(solver.check()))
        for script in (text, solver.to_smt2()):
            oracle = z3.Solver()
            oracle.set(rlimit=200_000)
            oracle.from_string(script)
            answers.add(str(oracle.check()))
        assert not {"sat", "unsat"} <= answers, seed


def test_a_quantifier_that_hides_another_keeps_its_outer_variables():
    x, z = Ints("x z")
    inner = substitute(ForAll(x, Or(Bool("p"), x > 0)), (Bool("p"), ForAll(x, x < z)))
    assert substitute_vars(ForAll(z, inner).body().body(), 1, 2).arg(0).eq(ForAll(x, x < 2))


@pytest.mark.parametrize("is_smtcomp", [False, True])
def test_arrays_over_a_finite_sort_are_not_compared_by_their_values(is_smtcomp):
    a, u = Consts("a u", DeclareSort("U"))
    solver = Solver()
    solver.set(model_smtcomp=is_smtcomp)
    solver.add(ForAll(u, u == a))
    assert solver.check() == sat
    ones = tandem.Store(tandem.K(a.sort(), 0), a, 1)
    assert str(solver.model().get_universe(a.sort())[0]) == "U!val!0"
    assert solver.model().eval(ones == tandem.K(a.sort(), 1)).py_value() is None


def test_a_listener_gets_models_after_a_quantifier_has_been_popped():
    x, y = Ints("x y")
    optimize, seen = tandem.Optimize(), []
    with optimize:
        optimize.add(ForAll(x, x * x >= y))
        optimize.check()
    optimize.add(y < 5)
    optimize.maximize(y)
    optimize.set_on_model(lambda model: seen.append(model[y].as_long()))
    assert (optimize.check(), seen[-1]) == (sat, 4)


def test_shared_quantifiers_that_would_multiply_are_refused():
    step = "(let ((q (and (forall ((x Int)) (or q (> x 0))) (exists ((y Int)) (and q (> y 0))))))"
    with pytest.raises(TandemError, match="other quantifiers"):
        parse_smt2_string(f"(declare-const q Bool)(assert {step * 40} q{')' * 41}")
