"""Which assertions and names a certificate may use, and input that is deep or explosive."""

import pytest
from checking import certificate

FALSE = certificate("input -[true]\nrup () 1")
BETWEEN = certificate(
    """input -[<= x 0]
    input -[<= 1 x]
    sum ([<= x 0] [<= 1 x]) (1 [<= x 0]) (1 [<= 1 x])
    rup () 1 2 3"""
)
BOUNDS = "(assert (> x 0))(assert (< x 1))"
GLOBAL = "(set-option :global-declarations true)"


@pytest.mark.parametrize(
    ("script", "verdict"),
    [
        ("(assert false)", "valid"),
        ("(push)(assert false)(check-sat)(pop)", "valid"),
        ("(push)(assert false)(check-sat)(pop)(check-sat)", "invalid"),
        ("(push 2)(assert false)(pop)(check-sat)", "invalid"),
        ("(push)(assert false)(push 2)(pop 2)(pop 0)(check-sat)", "valid"),
        ("(push)(assert false)(pop 2)(pop 1 1)(pop -1)(check-sat)", "holey"),
        ("(push 1000001)(assert false)(pop)(check-sat)", "holey"),
        (GLOBAL + "(push)(assert false)(pop)", "invalid"),
        ("(check-sat)(assert false)", "invalid"),
        ("(check-sat-using (then simplify smt) :a 1)(assert false)", "invalid"),
        ("(assert false)(reset)", "invalid"),
        ("(assert false)(reset-assertions)", "invalid"),
        ("(assert false)(reset 1)", "holey"),
        ("(exit)(assert false)", "invalid"),
        # A solver may read these in another way.
        ("(push)(assert false)(|pop| 1)", "holey"),
        ("#| a | (assert false) | b |#", "holey"),
        ("(declare-fun f (Int) Int)(declare-fun f (Real) Int)(assert false)", "holey"),
        ("(declare-sort Int 0)(assert false)", "holey"),
        ("(push)(assert false)(check-sat)(pop)(check-sat-assuming ((= #b0 #b0)))", "holey"),
        ("(push)" + GLOBAL + "(pop)(assert false)", "holey"),
        ("(assert false)(check-sat)(get-proof)(unknown) text", "valid"),
        ("(set-info :a 1)(get-info :name)(declare-const b (_ BitVec 1))(assert false)", "valid"),
        ("(exit 1)(assert false)", "holey"),
        ("(check-sat true false)", "valid"),
        ("(check-sat-assuming (true (not true)))", "valid"),
        ("(check-sat-assuming (false))(check-sat)", "invalid"),
        ("(check-sat-assuming (false nobody))(check-sat)", "invalid"),
        ("(check-sat false nobody)", "invalid"),
        ("(assert-soft false)(minimize false)(|assert| false)", "invalid"),
        ('(echo "(assert false)"")(assert false)")', "invalid"),
        ("(set-info :source |)(assert false)|) ; (assert false)", "invalid"),
        ("(unknown (assert false))", "invalid"),
        (") stray # (assert (and {)) ; comment\r(assert false)", "holey"),
        ("(assert false", "invalid"),
        ("(define-const c Bool false)(define-const c Bool true)(assert c)", "holey"),
        ("(define-const true Bool false)(assert true)", "invalid"),
        ("(define-fun iff ((a Bool)) Bool (not a))(assert (iff true))", "valid"),
        ("(define-fun c () Bool (not c))(assert (not c))", "invalid"),
        ("(assert (not (! false :named n)))(assert n)", "valid"),
        ("(assert (and (! false :named n) nobody))(assert n)", "invalid"),
        ("(push)(assert (not (! false :named n)))(pop)(assert n)", "invalid"),
        ("(define-fun c ((a Bool)) Bool (! a :named n))(assert (let ((a false)) n))", "invalid"),
        # A name that the checker has lost is not free for another meaning.
        ("(assert-soft (! true :named n))(define-const n Bool false)(assert n)", "invalid"),
        ("(assert-soft (! true :named n))(check-sat false)(check-sat n)", "invalid"),
        (
            "(minimize (! 1 :named n))(define-const c Bool (= n 1))"
            "(define-const c Bool false)(assert c)",
            "invalid",
        ),
        ("(define-const c Bool nobody)(define-const c Bool false)(assert c)", "valid"),
    ],
)
def test_whether_false_is_in_scope(checker, script, verdict):
    assert checker.verdict(script, FALSE).split()[0] == verdict


@pytest.mark.parametrize(
    ("script", "verdict"),
    [
        ("(declare-const x Int)" + BOUNDS, "valid"),
        ("(declare-const x Real)" + BOUNDS, "invalid"),
        ("(declare-const x Real)(declare-const x Int)" + BOUNDS, "invalid"),
        ("(push)(declare-const x Int)(pop)" + BOUNDS, "invalid"),
        ("(push)(declare-const x Int)(pop)(declare-const x Real)" + BOUNDS, "invalid"),
        ("(push)(declare-const x Real)(pop)(declare-const x Int)" + BOUNDS, "valid"),
        (f"(push)(declare-const x Real){BOUNDS}(check-sat)(pop)(declare-const x Int)", "invalid"),
        (f"(declare-const x Int){BOUNDS}(check-sat)(reset)(declare-const x Real)", "valid"),
        ("(declare-const x Int)(reset-assertions)" + BOUNDS, "valid"),
        (GLOBAL + "(push)(declare-const x Int)(pop)(reset-assertions)" + BOUNDS, "valid"),
        (GLOBAL + "(push)(declare-const x Real)(pop)(declare-const x Int)" + BOUNDS, "invalid"),
        (GLOBAL + "(declare-const x Int)(reset)" + BOUNDS, "invalid"),
        ("(declare-const y Int)(define-const x Int y)" + BOUNDS, "invalid"),
        ("(define-sort S (A Int) Int)(declare-const x (S Real Int))" + BOUNDS, "valid"),
        ("(define-sort S (A Int) Int)(declare-const x (S Int Real))" + BOUNDS, "invalid"),
        ("(define-sort Real () Int)(declare-const x Real)" + BOUNDS, "invalid"),
        ("(declare-sort U)(declare-const x U)" + BOUNDS, "invalid"),
    ],
)
def test_which_symbol_a_name_is(checker, script, verdict):
    assert checker.verdict(script, BETWEEN).split()[0] == verdict


def test_sorts_with_parameters_differ_by_their_arguments(checker):
    script = """(declare-sort P 1)(define-sort S () Int)(declare-const a (P Int))
    (declare-const b (P S))(declare-const c (P Real))(assert (= a b))(assert (= a c))"""
    checker.rejects("input [= a b]\ninput [= a c]", "step 2, line", script)


@pytest.mark.parametrize(
    "command",
    [
        "(declare-fun iff (Unknown Bool) Bool)",
        "(define-fun iff ((a Bool) (b Bool)) Bool nobody)",
        "(define-fun-rec iff ((a Bool) (b Bool)) Bool true)",
        "(define-funs-rec ((iff ((a Bool) (b Bool)) Bool)) (true))",
        "(minimize (! 1 :named iff))",
    ],
)
def test_a_name_does_not_fall_back_to_its_built_in_meaning(checker, command):
    formula, step = "(assert (iff true false))", "input -[xor true -true]"
    checker.rejects(
        step,
        "problem's line 1 column" if "-rec iff" in command else "problem's line 2 column 24: ",
        f"{command}\n{formula}",
    )
    verdict = checker.verdict(
        f"(push){command}(pop){formula}", certificate(step + "\ntrust end ()")
    )
    assert verdict == "holey\n" + "  1 command\n" * ("funs" in command) + "  1 end\n"


def test_a_check_can_be_chosen(checker):
    script = "(check-sat)(check-sat nobody)(check-sat false)(check-sat)"
    verdicts = [checker.verdict(script, FALSE, f"--check={n}").split()[0] for n in (1, 2, 3)]
    assert verdicts == ["invalid", "holey", "invalid"]
    reply = checker.run(script, FALSE, "--check=4")
    assert reply.returncode == 2 and b"no check number 4" in reply.stderr


DEPTH = 200_000


@pytest.mark.parametrize(
    "script",
    [
        "(assert " + "(not " * DEPTH + "false" + ")" * DEPTH + ")",
        "(assert (let ((a false)) " + "(let ((a (not a))) " * DEPTH + "a" + ")" * DEPTH + "))",
        "(declare-sort P 1)(declare-const a " + "(P " * DEPTH + "Int" + ")" * DEPTH + ")"
        "(assert (let ((b a)) false))",
    ],
    ids=["terms", "lets", "sorts"],
)
def test_depth_takes_no_stack(checker, script):
    assert checker.verdict(script, FALSE) == "valid\n"


def tower(first, operation, height):
    """Terms 1 to 4 are x, 1, 2 and -1. The last one is to be above itself."""
    terms = ["symbol x", "number 1 1", "number 2 1", "number -1 1", first]
    terms += [operation.format(below=5 + level) for level in range(height)]
    top = len(terms)
    lines = [f"(term {n} {term})" for n, term in enumerate([*terms, f"<= {top} {top}"], 1)]
    steps = f"(sum 1 ({top + 1}) (1 {top + 1}))(trust 2 end ())"
    return f"(tandem-certificate 1 {''.join(lines)}{steps})"


@pytest.mark.parametrize(
    ("first", "operation", "height", "outcome"),
    [
        ("+ 2 1", "+ 3 {below} 4 {below} 2 1", DEPTH // 2, "holey"),
        ("+ 2 1", "* 1 {below}", DEPTH // 4, "holey"),
        ("+ 2 1", "* {below} {below}", 60, "degree above"),
        ("+ 2 3", "* {below} {below}", 60, "bits"),
    ],
)
def test_deep_and_explosive_expansions(checker, first, operation, height, outcome):
    assert outcome in checker.verdict("(declare-const x Real)", tower(first, operation, height))


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("(distinct" + " 1" * 2001 + ")", "2000 arguments"),
        ("(= 1 (^ 2 10001))", "above 10000"),
        ("(= 1 (^ 2 (^ (^ 99 10000) 10000)))", "bits"),
        ("(= 1 " + "9" * 1_000_001 + ")", "digits"),
    ],
    ids=["distinct", "exponent", "constant", "digits"],
)
def test_limits_of_the_problem(checker, formula, cause):
    checker.rejects("input [true]", cause, f"(assert {formula})")


@pytest.mark.parametrize(
    "slip",
    [
        "(assert true (pop))",
        '(echo "a" (pop))',
        "(declare-fun f (Int) Foo)(declare-fun f (Real) Int)",
        "(set-logic QF_LIA)(set-logic QF_NRA)",
    ],
)
def test_a_command_that_may_have_meant_more_is_a_hole(checker, slip):
    assert checker.verdict(f"(push)(assert false){slip}(check-sat)", FALSE).split()[0] == "holey"


def test_no_model_is_valid_under_a_recursive_definition(checker):
    script = "(define-fun-rec f ((k Int)) Int (+ 1 (f k)))(check-sat)"
    assert checker.verdict(script, "()").split()[0] == "invalid"
