"""The native solver for pySMT."""

from fractions import Fraction

import pytest
from pysmt.environment import reset_env
from pysmt.exceptions import ConvertExpressionError, SolverReturnedUnknownResultError
from pysmt.shortcuts import (
    BVULT,
    GT,
    LT,
    And,
    Div,
    Equals,
    Exists,
    ForAll,
    Function,
    Implies,
    Int,
    Not,
    Plus,
    Pow,
    Real,
    Solver,
    Symbol,
    Times,
    UnsatCoreSolver,
    get_model,
    is_valid,
)
from pysmt.typing import BV8, INT, REAL, FunctionType, Type
from tandem.pysmt import TandemSolver, register


@pytest.fixture(autouse=True)
def environment():
    register(reset_env())


def test_it_is_the_first_choice_for_its_logics_even_beside_z3():
    register()
    assert isinstance(Solver(), TandemSolver)
    assert isinstance(Solver(logic="QF_NIA"), TandemSolver)
    assert isinstance(UnsatCoreSolver(logic="QF_LRA"), TandemSolver)
    assert type(Solver(logic="QF_BV")).__name__ == type(Solver(name="z3")).__name__ == "Z3Solver"


def test_scopes_and_values():
    x, r = Symbol("x", INT), Symbol("r", REAL)
    with Solver(name="tandem") as solver:
        solver.add_assertion(And(Equals(Times(x, x), Int(49)), Equals(Times(r, Real(3)), Real(1))))
        solver.push()
        solver.add_assertion(LT(x, Int(0)))
        assert solver.solve()
        assert solver.get_py_value(Plus(x, Int(1))) == -6
        assert dict(solver.get_model()) == {x: Int(-7), r: Real(Fraction(1, 3))}
        assert solver.is_unsat(GT(x, Int(0)))
        solver.pop()
        assert solver.solve([GT(x, Int(0))])
        assert solver.get_value(x) == Int(7)


@pytest.mark.parametrize(("dividend", "divisor", "quotient"), [(7, 2, 3), (-7, 2, -4), (7, -2, -3)])
def test_div_of_integers_is_not_exact(dividend, divisor, quotient):
    x, y, z = (Symbol(name, INT) for name in "xyz")
    formula = And(Equals(x, Int(dividend)), Equals(y, Int(divisor)), Equals(z, Div(x, y)))
    model = get_model(formula, solver_name="tandem")
    assert model[z] == model[Div(x, y)] == Int(quotient)


@pytest.mark.parametrize("exponent", [-2, 3])
def test_a_power_of_integers_is_a_real(exponent):
    x, r = Symbol("x", INT), Symbol("r", REAL)
    power = Pow(x, Int(exponent))
    model = get_model(And(Equals(x, Int(2)), Equals(r, power)), solver_name="tandem")
    assert model[r] == model[power] == Real(Fraction(2) ** exponent)


def test_cores():
    x = Symbol("x", INT)
    named = {"low": LT(x, Int(0)), "idle": LT(x, Int(9)), "high": GT(x, Int(0))}
    for mode in ("named", "all"):
        with UnsatCoreSolver(name="tandem", logic="QF_LIA", unsat_cores_mode=mode) as solver:
            for name, formula in named.items():
                solver.add_assertion(formula, named=name)
            assert not solver.solve()
            assert solver.get_named_unsat_core() == {name: named[name] for name in ("low", "high")}
            assert solver.get_unsat_core() == {named["low"], named["high"]}


def test_a_core_holds_the_unnamed_assertions_that_it_needs():
    x = Symbol("x", INT)
    with UnsatCoreSolver(name="tandem", logic="QF_LIA", unsat_cores_mode="named") as solver:
        solver.add_assertion(LT(x, Int(0)))
        solver.add_assertion(GT(x, Int(0)), named="high")
        assert not solver.solve()
        assert len(solver.get_unsat_core()) == 2


def test_functions_sorts_and_roots():
    thing = Type("Thing")
    a, b, size = Symbol("a", thing), Symbol("b", thing), Symbol("size", FunctionType(REAL, [thing]))
    of_a, of_b = Function(size, [a]), Function(size, [b])
    assert is_valid(Implies(Equals(a, b), Equals(of_a, of_b)), solver_name="tandem")
    with Solver(name="tandem") as solver:
        assert solver.is_sat(
            And(Equals(Times(of_a, of_a), Real(2)), GT(of_a, Real(0)), Not(Equals(a, b)))
        )
        assert solver.get_value(a) != solver.get_value(b)
        assert abs(solver.get_value(of_a).algebraic_approx_value(6) - 2**0.5) < 1e-6


def test_what_cannot_be_decided_raises():
    x, y, z = (Symbol(name, INT) for name in "xyz")
    with Solver(name="tandem", random_seed=1, solver_options={"rlimit": 10000}) as solver:
        with pytest.raises(SolverReturnedUnknownResultError):
            solver.solve([Equals(Plus(Times(x, x, x), Times(y, y, y), Times(z, z, z)), Int(114))])
        with pytest.raises(ConvertExpressionError):
            solver.add_assertion(BVULT(Symbol("u", BV8), Symbol("v", BV8)))


def test_quantifiers():
    x, y = Symbol("x", INT), Symbol("y", INT)
    assert is_valid(ForAll([x], Exists([y], GT(y, x))), solver_name="tandem")
    assert not is_valid(Exists([y], ForAll([x], GT(y, x))), solver_name="tandem")
    model = get_model(
        And(ForAll([x], Implies(LT(x, Int(4)), LT(x, y))), LT(y, Int(5))), solver_name="tandem"
    )
    assert model.get_value(y) == Int(4)
    assert model.get_value(ForAll([x], LT(x, y))).is_forall()
