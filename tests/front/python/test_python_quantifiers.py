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
