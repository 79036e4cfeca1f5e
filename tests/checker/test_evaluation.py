"""Models: the solver's own, written ones, and corrupted ones."""

import subprocess

import pytest

ROOT = "(root-obj (+ (^ x 2) (- {})) {})"
ROOTS = f"""sat (
(define-fun a () Real {ROOT.format(2, 2)}) (define-fun b () Real {ROOT.format(3, 2)})
(define-fun c () Real {ROOT.format(6, 1)})
(define-fun d () Real (root-obj (+ (^ x 4) (* (- 10) (^ x 2)) 1) 4))
(define-fun e () Real (root-obj (+ (^ x 3) (* (- 4) x)) 3))
(define-fun f ((x!0 Real)) Int (ite (= x!0 {ROOT.format(8, 2)}) 1 0))
(define-fun div0 ((x!0 Int) (x!1 Int)) Int (ite (= x!0 1) 3 4))
(define-fun /0 ((x!0 Real) (x!1 Real)) Real 7.5)
(define-fun ^0 ((x!0 Real) (x!1 Real)) Real (ite (= x!0 0.0) 5.0 6.0))
(define-fun int^0 ((x!0 Int) (x!1 Int)) Int 9))"""
NAMES = "".join(f"(declare-const {name} Real)" for name in "abcde") + "(declare-fun f (Real) Int)"
TINY = "(/ 1 (^ 10 400))"

TRUTHS = [
    "(and (= (div 7 2) 3) (= (div -7 2) -4) (= (div 7 -2) -3) (= (div -7 -2) 4))",
    "(and (= (mod -7 2) (mod 7 -2) (mod -7 -2) 1) (= (rem 7 -2) -1) (= (to_int -2.5) -3))",
    "(and (= (div 1 0) 3) (= (div 2 0) 4) (= (mod 1 0) 0) (= (/ a (- (* a a) 2)) 7.5))",
    "(and (= (^ 0 -1) 0) (= (^ -4 0.5) 0) (= (^ 2 (div -1 1)) 0) (= (^ 2 (div 6 2)) 8))",
    "(and (= (^ -8 (/ 2 3)) 4) (= (^ 0.25 -1.5) 8) (= (^ 0.0 (div 0 1)) 1) (= (^ a -2) 0.5))",
    "(= (^ -1 (div (^ 3 1000) 1)) -1)",
    "(and (xor true false) (xor (not (< 1 2)) (< 1 2)) (= (< 2 1) (< 3 1)))",
    "(= (* 4294967296 4294967296) (+ 18446744073709551615 1))",
    "(= (* a a) 2)",
    "(= (* a b) (- c))",
    "(= (+ a b) d)",
    "(= (/ 1 d) (- b a))",
    "(and (= e 2) (is_int (* a a)) (= (to_int (* 100 c)) -245))",
    "(and (= (f (* 2 a)) 1) (= (f a) 0))",
    f"(< (+ a b) (+ d {TINY}))",
    f"(distinct (* a a) (+ 2 {TINY}))",
    "(or (> (^ 2 0.5) 1) true)",
]


@pytest.mark.parametrize("formula", TRUTHS)
def test_a_formula_is_true_and_its_negation_false(checker, formula):
    assert checker.verdict(f"{NAMES}(assert {formula})", ROOTS) == "valid\n"
    output = checker.verdict(f"{NAMES}\n(assert (not {formula}))", ROOTS)
    assert output == "invalid\n  the assertion at line 2: it is false in the model\n"


@pytest.mark.parametrize(
    ("formula", "kind"),
    [
        ("(> (^ 2 0.5) 1)", "power"),
        ("(not (> (^ 2 a) 1))", "power"),
        ("(= 1 (ite (> (^ a 0.5) 1) 1 2))", "power"),
        ("(= 0 (f (^ 8 0.5)))", "power"),
        ("(xor (is_int (^ 2 0.5)) true)", "power"),
        ("(> (^ 2 (div 100000000 1)) 0)", "limit"),
    ],
)
def test_what_stays_undecided_is_a_hole(checker, formula, kind):
    assert checker.verdict(f"{NAMES}(assert {formula})", ROOTS) == f"holey\n  1 {kind}\n"


PROBLEM = """(declare-sort U 0)(declare-const u U)(declare-const v U)(declare-const i Int)
(declare-fun p (U Bool) Bool)(declare-const x Real)
(assert (! (distinct u v) :named n))
(assert (and (p u true) (not (p v true)) (< 0 x i 3)))
(push)(assert false)(pop)
(check-sat-assuming ((= i 2)))"""
MODEL = """(
(declare-fun U!val!0 () U) (declare-fun U!val!1 () U)
(define-fun u () U U!val!0) (define-fun v () U U!val!1) (define-fun i () Int 2)
(define-fun p ((x!0 U) (x!1 Bool)) Bool (ite (and (= x!0 U!val!0) (= x!1 true)) true false))
(define-fun n () Bool (distinct u v)) (define-fun x () Real 0.5))"""


@pytest.mark.parametrize("opening", ["(", "sat (", "sat\n(model"])
def test_layouts(checker, opening):
    assert checker.verdict(PROBLEM, opening + MODEL[1:]) == "valid\n"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("v () U U!val!1", "v () U U!val!0", "line 3: it is false"),
        ("true)) true", "false)) true", "line 4: it is false"),
        ("Int 2", "Int 1", "line 6: it is false"),
        ("Int 2", "Int (/ 5 2)", "the value of 'i', line 3 column 85: the body is Real"),
        ("Int 2", "Real 2.0", "its sorts"),
        ("(x!1 Bool)", "(x!1 Int)", "its sorts"),
        ("v () U U!val!1", "v () U 1", "the body is Int"),
        ("v () U U!val!1", "v () U U!val!2", "unknown name 'U!val!2'"),
        ("(declare-fun U!val!1 () U)", "(declare-fun U!val!0 () U)", "already declared"),
        ("(declare-fun U!val!1 () U)", "(declare-fun k () Int)", "only the elements"),
        ("(define-fun i () Int 2)", "", "no value for 'i'"),
        ("(define-fun i", "(define-fun i () Int 2)(define-fun i", "two values"),
        ("(define-fun i", "(define-fun div0 ((a Int)) Int 0)(define-fun i", "its sorts"),
        ("0.5", "x", "no value for 'x'"),
        ("0.5", "0.5?", "expected a term"),
        ("0.5", ROOT.format(2, 1), "line 4: it is false"),
        ("0.5", ROOT.format(2, 3), "none of the 2 real roots"),
        ("0.5", ROOT.format(2, 0), "none of the 2 real roots"),
        ("0.5", ROOT.format(0, 1), "not square-free"),
        ("0.5", ROOT.format(0.5, 1), "not whole"),
        ("0.5", "(root-obj 1 1)", "constant"),
        ("0.5", "(root-obj (/ 1 x) 1)", "no polynomial"),
        ("0.5))", "0.5)", "the file ends"),
        ("0.5))", "0.5)) ()", "text after"),
        ("(\n", "unsat (\n", "expected a certificate"),
    ],
)
def test_a_corrupted_model_is_explained(checker, old, new, cause):
    output = checker.verdict(PROBLEM, MODEL.replace(old, new))
    assert output.startswith("invalid") and cause in output


def test_no_model_is_valid_beside_an_assertion_that_was_not_read(checker):
    assert "line 1 column 9: unknown name" in checker.verdict("(assert nobody)", "()")
    assert checker.verdict("(push)(assert nobody)(pop)", "()") == "valid\n"


def test_a_deep_term_is_evaluated(checker):
    depth = 100_000
    problem = (
        f"(define-fun f ((a Int)) Int {'(+ 1 ' * depth}a{')' * depth})(assert (= (f 0) {depth}))"
    )
    assert checker.verdict(problem, "()") == "valid\n"


SATISFIABLE = [
    PROBLEM,
    """(declare-sort P 1)(declare-const |a b| (P Int))(declare-const x (P Int))
    (declare-fun f ((P Int) Real) (P Int))(assert (distinct |a b| x (f x 0.5) (f x -1)))""",
    """(declare-const x Real)(declare-const y Real)(declare-fun h (Real) Real)
    (assert (and (= (* x x) 2) (= (* y y y) (+ x 1)) (= (h x) y) (= (h 1) 0)))""",
    """(declare-const i Int)(declare-fun div0 (Int Int) Int)(declare-const -5 Int)
    (assert (and (= (div i 0) 3) (= (div0 i 0) 4) (= (mod i 0) -5 6) (= (/ i 0) 7)))
    (assert (and (<= -2 i -1) (= (** 0 i) 9) (= (^ (to_real i) 0.5) 0)))""",
]


@pytest.mark.parametrize("problem", SATISFIABLE, ids=["plain", "sorts", "roots", "tables"])
@pytest.mark.parametrize("options", [[], ["--model-keyword"]])
def test_the_models_of_the_solver(checker, tandem, problem, options):
    script = problem + ("" if "check-sat" in problem else "(check-sat)") + "(get-model)"
    model = subprocess.check_output([tandem, *options], input=script, text=True)
    assert checker.verdict(script, model) == "valid\n"
