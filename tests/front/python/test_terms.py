"""Terms, values and text, against z3py and against the solver itself."""

import random
import subprocess
from fractions import Fraction

import pytest
import tandem
import z3
from fuzz.certificates import check
from fuzz.generator import generate
from fuzz.judge import as_text, checks_of
from tandem import (
    And,
    Function,
    Int,
    Ints,
    IntSort,
    IntVal,
    Real,
    RealVal,
    Solver,
    TandemError,
    sat,
    unsat,
)


def random_term(api, chance, sort, depth):
    def below(kind):
        return random_term(api, chance, kind, depth - 1)

    if depth == 0:
        constants = getattr(api, f"{sort}s")([f"{sort}{place}" for place in range(2)])
        value = chance.randint(0, 1) if sort == "Bool" else chance.randint(-4, 4)
        return chance.choice([*constants, getattr(api, f"{sort}Val")(value)])
    number = chance.choice(["Int", "Real"])
    function = api.Function(f"f{sort}", api.IntSort(), getattr(api, f"{sort}Sort")())
    arithmetic = [
        lambda: below(sort) + below("Int"),
        lambda: below(sort) - chance.randint(-2, 2),
        lambda: below("Int") * below(sort),
        lambda: below(sort) / (1 + api.Abs(below(sort))),
        lambda: -below(sort),
        lambda: below("Bool") * below(sort),
        lambda: below(sort) ** 2,
    ]
    builders = {
        "Bool": [
            lambda: below(number) < below("Int"),
            lambda: below(number) >= below("Real"),
            lambda: below(number) == below(number),
            lambda: api.Distinct(below("Int"), below("Int"), below("Int")),
            lambda: api.Implies(below("Bool"), ~below("Bool")),
            lambda: below("Bool") ^ below("Bool") | below("Bool"),
            lambda: api.IsInt(below("Real")),
            lambda: api.AtMost(below("Bool"), below("Bool"), below("Bool"), 1),
        ],
        "Int": [
            *arithmetic,
            lambda: below("Int") % -3,
            lambda: below("Int") / -2,
            lambda: api.ToInt(below("Real")),
        ],
        "Real": [*arithmetic, lambda: below("Int") + 0.1],
    }[sort]
    common = [
        lambda: api.If(below("Bool"), below(sort), below(sort)),
        lambda: function(0 * below("Int")),
    ]
    return chance.choice(builders + common)()


def value_in_model(api, seed, sort):
    chance = random.Random(seed)
    term = random_term(api, chance, sort, 3)
    solver, result = api.Solver(), api.Const("result", term.sort())
    for kind, values in {
        "Bool": [True, False],
        "Int": range(-5, 6),
        "Real": [0.5, -1.25, 3],
    }.items():
        function = api.Function(f"f{kind}", api.IntSort(), getattr(api, f"{kind}Sort")())
        for fixed in [*getattr(api, f"{kind}s")(f"{kind}0 {kind}1"), function(0)]:
            solver.add(fixed == chance.choice(values))
    solver.add(result == term)
    assert solver.check() == api.sat
    return str(solver.model()[result]), str(solver.model().eval(term)), solver


@pytest.mark.parametrize("sort", ["Bool", "Int", "Real"])
def test_random_terms_have_the_values_that_z3py_gives(sort):
    for seed in range(120):
        solved, evaluated, solver = value_in_model(tandem, seed, sort)
        assert solved == evaluated == value_in_model(z3, seed, sort)[0], seed
        reread = z3.Solver()
        reread.from_string(solver.to_smt2())
        assert reread.check() == z3.sat
        assert str(reread.model()[z3.Const("result", getattr(z3, f"{sort}Sort")())]) == solved


def test_a_script_that_is_read_has_the_answer_of_the_program(tandem):
    answers = []
    for seed in range(200):
        context = next(checks_of(generate(seed, engines=["auto"])[0]))[0]
        text = as_text(context)
        wanted = subprocess.check_output(
            [tandem, "--rlimit=1000000"], input=text + "(check-sat)", text=True
        )
        solver = Solver()
        solver.set(rlimit=1000000)
        solver.from_string(text)
        answers.append(str(solver.check()))
        assert {answers[-1], wanted.strip()} != {"sat", "unsat"}, seed
        if answers[-1] == "sat":
            assert solver.model().eval(And(solver.assertions()), True), seed
    assert min(answers.count("sat"), answers.count("unsat")) > 20


def test_depth_takes_no_recursion():
    x = Int("x")
    term, formula = x, x > 0
    for step in range(30_000):
        term, formula = 1 + term, tandem.Or(x == -step, And(formula, True))
    solver, again = Solver(), Solver()
    solver.add(term == 30_007, formula)
    again.from_string(solver.to_smt2())
    assert again.assertions()[0].eq(term == 30_007)
    assert again.check() == sat
    assert again.model().eval(term).as_long() == 30_007
    assert tandem.simplify(tandem.substitute(term, (x, IntVal(1)))).as_long() == 30_001
    assert "..." in repr(formula)


def test_a_shared_term_is_printed_once():
    term = Int("x")
    for _ in range(200):
        term = term + term
    assert len(term.sexpr()) < 20_000
    assert len(repr(term)) < 1_000_000


def test_numbers_are_exact_however_long():
    big, x, r = 7**20_000, Int("x"), Real("r")
    solver = Solver()
    solver.add(x == big, r * big == -1)
    assert solver.check() == sat
    assert solver.model()[x].py_value() == big
    assert solver.model()[r].py_value() == Fraction(-1, big)
    assert RealVal(0.1).as_fraction() == RealVal("1e-1").as_fraction() == Fraction(1, 10)


def test_a_root_has_its_polynomial_and_interval():
    x = Real("x")
    for index, bounds in enumerate([x < -1, And(x > -1, x < 1), x > 1], 1):
        solver = Solver()
        solver.add(x**3 - 3 * x + 1 == 0, bounds)
        assert solver.check() == sat
        root = solver.model()[x]
        low, high = root.interval(30)
        assert ([one.as_long() for one in root.poly()], root.index()) == ([1, -3, 0, 1], index)
        assert 0 < high - low <= Fraction(1, 10**30)
        assert (low**3 - 3 * low + 1) * (high**3 - 3 * high + 1) < 0
        assert float(root) == float(low)
        assert solver.check(x != root) == unsat


def test_a_model_keeps_its_choice_for_division_by_zero():
    x, y = Ints("x y")
    solver = Solver()
    solver.add(y == 0, x == 5, x / y == 7, x % y == -1)
    assert solver.check() == sat
    assert solver.model().eval(IntVal(5) / 0 + x % y).as_long() == 6


@pytest.mark.parametrize(
    "name",
    [
        *("and", "abs", "rem", "**", "div", "+", "-", "true", "if", "Int", "let", "-5"),
        *("shared!0", "abs!1", "a|b", "a%20+b&c=d", "(exit)", "é"),
        *("a b", 'a"b', "x\0y", "", "\ud800"),
    ],
)
def test_any_name_will_do(name, checker):
    number, ratio, function = Int(name), Real(name), Function(name, IntSort(), IntSort())
    shared = function(number + 1) + 1
    one, other = tandem.Consts([name, "other"], tandem.DeclareSort(name))
    solver, again = Solver(), Solver()
    solver.add(
        one != other,
        abs(number) / 2 == 1,
        number == 2,
        ratio == 5,
        shared * shared == 9,
        shared > 0,
    )
    assert solver.check() == sat
    assert [str(solver.model().eval(one)) for one in (number, ratio, shared)] == ["2", "5", "3"]
    again.from_string(solver.to_smt2())
    assert again.check() == sat
    assert [*map(id, again.assertions())] == [*map(id, solver.assertions())]
    solver.add(number < 0)
    assert solver.check() == unsat
    assert check(checker, solver.to_smt2(), solver.proof()) == ["valid"]


@pytest.mark.parametrize("name", ["abs", "rem", "Int"])
@pytest.mark.parametrize(("writer", "reader"), [(tandem, z3), (z3, tandem)])
def test_a_name_passes_between_the_packages(name, writer, reader):
    solver, again = writer.Solver(), reader.Solver()
    solver.add(writer.Int(name) > 0)
    again.from_string(solver.to_smt2())
    assert again.check(reader.Int(name) < 0) == reader.unsat


def test_the_first_pair_for_a_term_counts():
    x, y, z = Ints("x y z")
    assert tandem.substitute(x + y, (x, y), (y, x), (x, z)).eq(y + x)


@pytest.mark.parametrize(
    "text",
    [
        "(set-logic QF_UFLIA)(declare-fun / (Int Int) Int)(declare-const a Int)"
        "(assert (= (/ 4 2) (/ a 2) 7))",
        "(set-logic QF_UF)(declare-sort Int 0)(declare-fun < (Int Int) Bool)"
        "(declare-const a Int)(assert (< a a))",
        "(declare-fun div (Int Int) Int)(assert (= (div 4 2) 7))",
        "(push)(define-fun abs ((a Int)) Int a)(pop)(assert (= (abs (- 1)) 1))",
        "(set-option :global-declarations true)"
        "(push)(define-fun abs ((a Int)) Int a)(pop)(assert (< (abs (- 1)) 0))",
        "(declare-const a Int)(reset-assertions)(declare-const a Real)(assert (< 0 a 1))",
    ],
)
def test_a_script_may_declare_a_name_that_is_free(text):
    solver, again = Solver(), Solver()
    solver.from_string(text)
    again.from_string(solver.to_smt2())
    assert solver.check() == again.check() == sat


def test_a_refused_script_leaves_no_definition():
    solver = Solver()
    with pytest.raises(TandemError, match="expected a term"):
        solver.from_string("(set-logic QF_LRA)(define-fun abs ((a Int)) Int a)(assert)")
    solver.from_string("(assert (= (abs (- 1)) 1))")
    assert solver.check() == sat


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("(assert (> x 1))", "line 1 column 12: unknown constant 'x'"),
        ("\n(assert (and true 1))", "line 2 column 9: argument 2 of 'and' must be Bool"),
        ("(assert true", "line 1 column 13: .* end"),
        ("(assert (forall ((x Int)) x))", "line 1 column 9: expected a Bool term"),
        ("(declare-const a (Seq Int))", "sequences are not supported"),
        ("(assert)", "expected a term"),
        ("(pop 1)", "cannot pop 1 of 0"),
        ("(assert-not true)", "unsupported command 'assert-not'"),
        ("(set-logik QF_LRA)", "unsupported command 'set-logik'"),
        ("(declare-fun f (Int) Int)(declare-fun f (Real) Real)", "'f' is already declared"),
        ("(declare-const a Int)(declare-const a Real)", "'a' is already declared"),
        ("(declare-const a Bool)(assert (! true :named a))", "'a' is already declared"),
        ("(declare-fun - (Real Real) Real)", "'-' is already declared"),
        ("(declare-sort Int 0)", "'Int' is already declared"),
        ("(assert (let ((a true) (a false)) a))", "bound twice"),
        ("(assert (! true false))", "expected an attribute"),
        ('(set-info :tandem-names-2 "")', "later version"),
        ("(minimize 1)", "needs an Optimize"),
        ("(set-logic QF_NIA)(declare-const x Int)(assert (= (/ x 2) 3))", "write 'div'"),
    ],
)
def test_a_bad_script_is_refused_whole(text, complaint):
    solver = Solver()
    with pytest.raises(TandemError, match=complaint):
        solver.from_string(text + "(assert false)" * text.endswith(")"))
    assert not solver.assertions()


def test_text_beside_a_number_is_a_numeral():
    x, r, solver = Int("x"), Real("r"), Solver()
    solver.add(x == "5", r / "2" == "1/3", x < "6")
    assert (solver.check(), str(solver.model())) == (sat, "[x = 5, r = 2/3]")


def test_elements_stay_apart_in_another_solver():
    u, v = tandem.Consts("u v", tandem.DeclareSort("U"))
    solver = Solver()
    assert solver.check(u != v) == sat
    other, again = Solver(), Solver()
    other.add(solver.model()[u] == solver.model()[v])
    again.from_string(other.to_smt2())
    assert other.check() == again.check() == unsat


def test_a_name_must_be_utf_8_but_a_remark_need_not():
    solver = Solver()
    solver.from_string('(set-info :source "Jürgen") ; grüßt'.encode("latin-1"))
    solver.from_string(
        "\ufeff(declare-const |größe| Int)\r\n(assert (= |größe| 1))".encode("utf-16-le")
    )
    assert solver.assertions()[0].eq(Int("größe") == 1)
    with pytest.raises(TandemError, match="not UTF-8"):
        solver.from_string("(declare-const |maß| Bool)(assert |maß|)".encode("latin-1"))
