"""A power has one value, however it is written, solved, evaluated or read."""

from fractions import Fraction
from itertools import product

import pytest
import tandem
import z3
from tandem import Const, Int, IntVal, Real, RealVal, Solver, Sqrt, sat, simplify, substitute, unsat

INTEGERS = [*product(range(-2, 3), [-3, -2, -1, 0, 1, 2])]
REALS = [*product(["-8", "-1", "0", "1/4", "64"], ["-2", "-1", "-1/2", "0", "1/2", "2"])]


def assert_power(base, exponent, value):
    x, n, result = (Const(name, base.sort()) for name in ("x", "n", "result"))
    assert substitute(x**n, (x, base), (n, exponent)).eq(base**exponent)
    assert simplify(base**exponent).eq(value)
    for power in (base**exponent, x**exponent, base**n, x**n):
        solver, again = Solver(), Solver()
        solver.add(x == base, n == exponent, result == power)
        again.from_string(solver.to_smt2())
        assert solver.check() == sat
        assert solver.model()[result] is solver.model().eval(power) is value
        assert again.check(result != value) == unsat


@pytest.mark.parametrize(("base", "exponent"), INTEGERS)
def test_a_power_of_integers_is_the_integer_of_z3py(base, exponent):
    value = z3.simplify(z3.IntVal(base) ** exponent).as_long()
    assert_power(IntVal(base), IntVal(exponent), IntVal(value))


@pytest.mark.parametrize(("base", "exponent"), REALS)
def test_a_power_of_reals_is_that_of_z3py(base, exponent):
    value = z3.simplify(z3.RealVal(base) ** z3.RealVal(exponent)).as_fraction()
    assert_power(RealVal(base), RealVal(exponent), RealVal(value))


def test_a_power_invents_no_solution():
    x, r = Int("x"), Real("r")
    assert Solver().check(2**x == 7, x >= -10, x <= 10) == unsat
    assert Solver().check(Sqrt(r) == -1) == unsat
    assert Solver().check(r == 0, r**-1 == 5) == unsat


def test_a_real_operand_makes_a_real():
    x, solver = Int("x"), Solver()
    assert solver.check(Sqrt(x) == 3) == sat
    values = [solver.model().eval(one) for one in (x, x**-1, x**-1.0, tandem.Cbrt(1 - x))]
    assert [one.py_value() for one in values] == [9, 0, Fraction(1, 9), -2]
    assert str(Sqrt(Real("r"))) == "r**(1/2)"


@pytest.mark.parametrize(
    ("formula", "answer"),
    [
        ("(= (** 0 (- 1)) 5)", sat),
        ("(= (** zero minus) 5)", sat),
        ("(distinct (** zero minus) (** 0 (- 2)))", unsat),
        ("(distinct (** zero (- 1)) (div 1 0))", unsat),
        ("(distinct (** 2 minus) 0)", unsat),
        ("(distinct (** minus (- 3)) (- 1))", unsat),
        ("(distinct (** zero zero) 1)", unsat),
        ("(distinct (** 2.0 minus) 0.5)", unsat),
        ("(distinct (** 0.0 minus) 0.0)", unsat),
        ("(distinct (^ zero minus) 0)", unsat),
    ],
)
def test_the_reader_gives_double_star_the_standard_meaning(formula, answer):
    solver = Solver()
    solver.from_string(
        "(declare-const zero Int)(declare-const minus Int)"
        f"(assert (= zero 0 (+ minus 1)))(assert {formula})"
    )
    assert solver.check() == answer
    assert answer == unsat or solver.model().eval(tandem.And(solver.assertions()))
