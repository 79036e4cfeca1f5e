"""Certificates from the solver, as tandem-check judges them."""

import os
import random
import re
import subprocess
from itertools import combinations, product, takewhile

import pytest
from fuzz.certificates import check
from fuzz.expressions import parse, show
from fuzz.forgery import forge, problem_of
from fuzz.generator import generate
from fuzz.judge import Judge, as_text


def declare(sort, names):
    return "".join(f"(declare-const {name} {sort})" for name in names.split())


def assert_all(*formulas):
    return "".join(f"(assert {formula})" for formula in formulas)


INTS, REALS, BOOLS = declare("Int", "x y z w"), declare("Real", "a b c"), declare("Bool", "p q r")
PIGEONS = declare("Bool", " ".join(f"h{i}{j}" for i in range(5) for j in range(4))) + assert_all(
    *(f"(or h{i}0 h{i}1 h{i}2 h{i}3)" for i in range(5)),
    *(f"(not (and h{i}{j} h{k}{j}))" for j in range(4) for i, k in combinations(range(5), 2)),
)
TABLE = assert_all(
    *(
        f"(=> (and {'p' if p else '(not p)'} {'q' if q else '(not q)'}) (= a {2 * p + 3 * q}))"
        for p, q in product([0, 1], repeat=2)
    )
)
# No template x * u + y * v with small x and y gives both 1 and 0.
FARKAS = declare("Int", "u v s t") + assert_all(
    "(<= (- 1) x 1)",
    "(<= (- 1) y 1)",
    "(>= u 0)",
    "(>= v 0)",
    "(>= s 0)",
    "(= (+ (* 2 x u) (* 4 y v)) (+ 1 (* 6 s)))",
)

# By what they need: the assertions, and the engine that is asked.
REFUTED = {
    "falsity": (assert_all("false"), "auto"),
    "boolean search": (PIGEONS, "auto"),
    "connectives": (assert_all("(xor p q)", "(ite r (= p q) (and p q))"), "auto"),
    "simplex": (assert_all("(< (+ a b) 1)", "(> (- a c) 0.5)", "(>= (+ b c) (/ 1 2))"), "auto"),
    "differences": (assert_all("(< x y)", "(or (< y z) (< y x))", "(<= (- z x) 1)"), "auto"),
    "disequalities": (
        assert_all("(distinct x y z)", "(<= 0 x 1)", "(<= 0 y 1)", "(<= 0 z 1)"),
        "auto",
    ),
    "lattice": (
        assert_all("(= (+ (* 6 x) (* 10 y)) (* 15 z))", "(= (* 3 z) (+ (* 2 w) 1))"),
        "auto",
    ),
    "divisibility": (assert_all("(= (+ (* 27 x) (* 21 y) z) 1)", "(= z (* 3 w))"), "auto"),
    "branches": (
        assert_all("(<= 27 (+ (* 11 x) (* 13 y)) 45)", "(<= (- 10) (- (* 7 x) (* 9 y)) 4)"),
        "auto",
    ),
    "elimination": (
        assert_all("(= x (+ y 1))", "(= p (> x y))", "(= z y)", "(=> p (> (* z w) (* y w)))"),
        "auto",
    ),
    "ites": (assert_all("(= (ite p 1 (ite q 3 5)) (+ (ite r 2 4) (ite q 6 0)))"), "auto"),
    "tables": (TABLE + assert_all("(> (+ a b) 6)", "(< b 1)"), "auto"),
    "alternatives": (assert_all("(or (= x (+ y 2)) (= x (+ y 4)))", "(> x (+ y 4))"), "auto"),
    "div and mod": (assert_all("(= (mod x 4) 3)", "(= x (* 2 (div x 2)))"), "auto"),
    "quotients": (assert_all("(> (/ 6 2 3) (/ 1 2 a))", "(= a 0.25)"), "auto"),
    "floors": (assert_all("(is_int a)", "(< (to_int a) b a)"), "auto"),
    "division by zero": (
        assert_all("(<= a b)", "(<= b a)", "(= c 0)", "(< (/ a c) (/ b 0))"),
        "auto",
    ),
    "signs": (assert_all("(> a 0)", "(< b 0)", "(>= (* a b) 0)"), "cdclt"),
    "squares": (assert_all("(< (* x x) x)"), "cdclt"),
    "multiples": (assert_all("(> a 0)", "(< b c)", "(> (* a b) (* a c))"), "cdclt"),
    "a variable modulus": (
        assert_all("(> z 1)", "(= (mod x z) 1)", "(distinct (mod (* x (- 2 x)) (* z z)) 1)"),
        "auto",
    ),
    "residues": (assert_all("(= (+ (* x x) (* y y)) (+ (* 4 z) 3))"), "auto"),
    "congruence": (
        "(declare-sort U 0)(declare-fun f (U) U)(declare-fun g (U Bool) Bool)(declare-const e U)"
        + assert_all("(= (f (f (f e))) e)", "(= (f (f e)) e)", "(xor (g e p) (g (f e) p))"),
        "auto",
    ),
    "functions of numbers": (
        "(declare-fun f (Int) Real)"
        + assert_all("(< (- y 1) x (+ y 1))", "(< (f (+ x 1)) (f (+ 1 y)))"),
        "auto",
    ),
    "blocks": (FARKAS, "benders"),
    "tree over products": (
        assert_all("(>= z 0)", "(= (* z x) 3)", "(= (* z y) (- 2))", "(>= y (- 1))"),
        "split",
    ),
    "tree": (assert_all("(<= 2 x 5)", "(<= 2 y 5)", "(= (* x y z) 49)"), "split"),
    "intervals": (assert_all("(< (+ (* a a) (* b b) (* c c)) 1)", "(> (* a b c) 1)"), "auto"),
    "remainders": (assert_all("(distinct (mod (* x (+ x 1) y) 2) 0)"), "auto"),
    "ideals": (assert_all("(= (* a b) 1)", "(= (* b c) 0)", "(distinct c 0)"), "cdclt"),
    "mcsat": (assert_all("(> (* a b) c)", "(> c 0)", "(< (* a b c) (- c))"), "mcsat"),
    "parabolas": (assert_all("(< (+ (* a a) (* b b)) (* 2 a b))"), "mcsat"),
    "a hole within the bounds of a square": (
        assert_all("(< (+ (* a a) (* 2 a b) (* b b)) (- 1))", "(> (* a b b) c)"),
        "mcsat",
    ),
    "distances from one variable": (
        assert_all(*(f"(<= 0 (- {x} w) 1)" for x in "xyz"), "(distinct x y z)"),
        "auto",
    ),
    "adders": (
        assert_all("(<= (- 90) x 70)", "(<= (- 9) y 100)", "(= (* x y) 10007)", "(< z 0 w)")
        + assert_all("(<= (- 5) z)", "(<= w 5)"),
        "blast",
    ),
    "local variables": (
        assert_all(
            "(or (and (= a b) (or p (< a 0)) (or q (< a (- 1))) (or r (< a (- 2))))"
            " (and (< a 0) (< b a)))",
            "(> b 0)",
            "(not (and p q r))",
        ),
        "auto",
    ),
}
DECLARATIONS = INTS + REALS + BOOLS


def solve(tandem, script, *flags, **options):
    return subprocess.run([tandem, *flags], input=script, capture_output=True, text=True, **options)


def certificate_of(tandem, script, *flags):
    reply = solve(tandem, script + "(get-proof)", *flags)
    assert (reply.returncode, reply.stderr) == (0, "")
    return reply.stdout.removeprefix("unsat\n")


@pytest.fixture(scope="module")
def refutations(tandem):
    scripts = {name: DECLARATIONS + text + "(check-sat)" for name, (text, _) in REFUTED.items()}
    return {
        name: (script, certificate_of(tandem, script, f"--engine={REFUTED[name][1]}"))
        for name, script in scripts.items()
    }


@pytest.mark.parametrize("name", REFUTED)
def test_a_refutation_is_valid(checker, refutations, name):
    assert check(checker, *refutations[name]) == ["valid"]


def test_random_trees_leave_no_hole_in_a_step(tandem):
    scripts = [generate(seed, ["QF_NIA"], ["split"])[0] for seed in range(400)]
    text = "(reset)".join(as_text(commands, ("(get-proof)",)) for commands in scripts)
    replies = solve(tandem, text, "--rlimit=3000000").stdout
    assert replies.count("(tandem-certificate") > 100
    assert not re.search(r"\(trust \d+ (lemma|simplification|tree)", replies)


def verdicts_of(tandem, checker, scripts, *flags):
    """Those on the scripts that are refuted, each with the rules that its certificate has."""
    text = "(reset)".join(script + "(get-proof)" for script in scripts)
    replies = parse(solve(tandem, text, *flags).stdout)
    return [
        (" ".join(check(checker, script, show(proof))), {step[0] for step in proof[2:]})
        for script, answer, proof in zip(scripts, replies[::2], replies[1::2], strict=True)
        if answer == "unsat"
    ]


def bounded_system(seed, widths):
    chance = random.Random(seed)

    def number(least, most):
        value = chance.randint(least, most)
        return f"(- {-value})" if value < 0 else str(value)

    def atom():
        summands = (
            f"(* {number(-7, 7)} {' '.join(chance.choices('xyzw', k=chance.choice([1, 1, 2])))})"
            for _ in range(chance.randint(2, 4))
        )
        return (
            f"({chance.choice(['=', '=', '<=', '>'])} (+ {' '.join(summands)}) {number(-20, 20)})"
        )

    bounds = (
        f"(<= {number(-width, 0)} {x} {number(1, width)})"
        for x in "xyzw"
        for width in [chance.choice(widths)]
    )
    return (
        INTS
        + assert_all(*bounds, atom(), atom(), atom(), f"(or {atom()} {atom()})")
        + "(check-sat)"
    )


@pytest.mark.parametrize(
    ("flags", "widths"),
    [
        (["--engine=blast", "--disable-passes=intervals"], [2, 3]),
        (["--engine=blast", "--disable-passes=intervals"], [3, 70]),
        (["--engine=mcsat"], [3, 5]),
        (["--threads=3", "--disable-passes=intervals"], [5, 30]),
        (["--threads=3", "--engine=split", "--split-ticks=100"], [3, 5]),
    ],
)
def test_random_refutations_are_valid(tandem, checker, flags, widths):
    scripts = [bounded_system(seed, widths) for seed in range(40)]
    verdicts = [verdict for verdict, _ in verdicts_of(tandem, checker, scripts, *flags)]
    assert len(verdicts) > 10
    assert set(verdicts) == {"valid"}


def test_random_refutations_of_arrays_are_valid(tandem, checker):
    scripts = []
    for seed in range(400):
        commands = generate(seed, ["QF_ALIA", "QF_AUFLIA"], ["auto"])[0]
        first = [*takewhile(lambda one: one[0] != "pop" and "check" not in one[0], commands)]
        kept = [one for one in first if one[0].startswith(("de", "assert", "set-logic"))]
        scripts.append("".join(map(show, kept)) + "(check-sat)")
    # The self-checks of the simplex would take minutes on the few hard scripts.
    verdicts = [verdict for verdict, _ in verdicts_of(tandem, checker, scripts, "--rlimit=600000")]
    assert all(one == "valid" or re.fullmatch(r"holey \d+ arrays", one) for one in verdicts)
    assert verdicts.count("valid") > max(0.9 * len(verdicts), 20)


def test_broken_symmetries_leave_no_hole(tandem, checker):
    scripts = [
        INTS
        + assert_all(*(f"(<= (- 2) {x} 2)" for x in "xyzw"))
        + assert_all(f"(= (+ (* x y z) (* x y w) (* x z w) (* y z w) (* x y z w)) {total})")
        + "(check-sat)"
        for total in (11, 13, 15, 17, 19, 21, 23)
    ]
    verdicts = verdicts_of(tandem, checker, scripts, "--engine=split", "--split-ticks=100")
    assert {verdict for verdict, _ in verdicts} == {"valid"}
    assert any("lex" in rules for _, rules in verdicts)


def test_no_symmetry_is_broken_beside_arrays(tandem, checker):
    script = (
        INTS
        + declare("(Array Int Int)", "m n o")
        + assert_all(
            *(f"(<= (- 2) {x} 2)" for x in "xyzw"),
            "(or (= m n) (= n o))",
            "(= (+ (* x y z) (* x y w) (* x z w) (* y z w) (* x y z w)) 19)",
        )
    )
    verdicts = verdicts_of(
        tandem, checker, [script + "(check-sat)"], "--engine=split", "--split-ticks=100"
    )
    assert verdicts[0][0] == "valid"


@pytest.mark.parametrize("sort", ["(L Int)", "|a b|", "(L (L |a b|))", "(Array Real |a b|)"])
def test_a_constant_array_names_its_sort(tandem, checker, sort):
    script = f"(declare-sort L 1)(declare-sort |a b| 0)(declare-const u {sort})"
    script += f"(assert (distinct (select ((as const (Array Int {sort})) u) 0) u))(check-sat)"
    assert check(checker, script, certificate_of(tandem, script)) == ["valid"]


@pytest.mark.parametrize("size", [4, 5, 6])
def test_symmetric_constants_leave_no_hole(tandem, checker, size):
    """No injection from a domain into itself misses an element."""
    constants = [f"c{i}" for i in range(size)]
    members = ["e", *(f"(f {one})" for one in constants)]
    script = "(declare-sort U 0)(declare-fun f (U) U)" + declare("U", "e " + " ".join(constants))
    script += assert_all(
        *(f"(or {' '.join(f'(= {member} {one})' for one in constants)})" for member in members),
        f"(distinct {' '.join(members)})",
    )
    ((verdict, rules),) = verdicts_of(tandem, checker, [script + "(check-sat)"])
    assert verdict == "valid" and "lex" in rules


def test_no_forgery_refutes_a_satisfiable_problem(checker, refutations):
    chance, forgeries = random.Random(0), []
    for script, text in refutations.values():
        certificate = parse(text)[0]
        declarations = [one for one in parse(script) if one[0].startswith("declare")]
        for _ in range(25):
            forgery = forge(certificate, chance)
            forgeries.append((problem_of(forgery, declarations), forgery))
    # These have no conversions from Bool or to a declared sort, which problem_of does not undo.
    forgeries = [one for one in forgeries if "|g|" not in show(one[0])]
    answers = Judge(None, "z3", 0).ask_z3([problem[:-1] for problem, _ in forgeries])
    complaints = [
        " ".join(check(checker, "".join(map(show, problem)), show(forgery)))
        for (problem, forgery), answer in zip(forgeries, answers, strict=True)
        if answer == "sat"
    ]
    assert [one for one in complaints if not one.startswith("invalid")] == []
    assert sum("(input)" not in one for one in complaints) > 100


def test_a_certificate_fails_without_an_assertion_that_it_needs(checker, refutations):
    for name in ("simplex", "lattice", "congruence"):
        script, certificate = refutations[name]
        commands = parse(script)
        for dropped in (one for one in commands if one[0] == "assert"):
            variant = "".join(show(one) for one in commands if one is not dropped)
            assert check(checker, variant, certificate)[0] == "invalid"


@pytest.mark.parametrize(
    ("assertions", "kind"),
    [
        (assert_all("(> a 1)", "(< (^ a 0.5) 0)"), "power"),
        ("(define-fun raise ((n Int)) Int (^ x n))(assert (< (raise 2) 0))", "power"),
        (assert_all("(< (+ (* a a) (* b b)) 1)", "(> (* a a a b) 0.33)"), "mcsat"),
    ],
)
def test_what_cannot_be_justified_is_a_counted_hole(tandem, checker, assertions, kind):
    script = DECLARATIONS + assertions + "(check-sat)"
    verdict = check(checker, script, certificate_of(tandem, script, "--rlimit=3000000"))
    assert (verdict[0], verdict[-1]) == ("holey", kind)


def test_the_file_covers_the_last_check(tandem, checker, tmp_path):
    file = tmp_path / "certificate"
    first = (
        INTS + "(push)(assert (< 0 x 1))(check-sat)(pop)(assert (! (> y 0) :named n))(check-sat)"
    )
    last = first + "(check-sat-assuming ((< y 0)))"
    reply = solve(tandem, last + "(get-proof)", f"--certificate={file}", "--threads=2")
    assert reply.stdout == "unsat\nsat\nunsat\n" + file.read_text()
    assert check(checker, last, file.read_text()) == ["valid"]
    assert check(checker, last, file.read_text(), "--check=1")[0] == "invalid"
    assert solve(tandem, first, f"--certificate={file}").returncode == 0
    assert file.read_text() == ""


def test_a_certificate_changes_nothing_that_follows(tandem):
    script = INTS + "(assert (> x 0))(check-sat-assuming ((< x 0) (> y 0))){}"
    script += "(get-unsat-assumptions)(check-sat)(get-model)"
    plain, certified = (solve(tandem, script.format(one)).stdout for one in ("", "(get-proof)"))
    assert parse(plain) == [one for one in parse(certified) if one[0] != "tandem-certificate"]


@pytest.mark.parametrize("script", ["", "(check-sat)", "(assert false)(check-sat)(push)"])
def test_there_is_no_proof_without_a_refutation(tandem, script):
    reply = solve(tandem, script + "(get-proof)")
    assert reply.returncode == 0
    assert "proof is not available" in reply.stdout


@pytest.mark.parametrize(
    ("flag", "folder", "complaint"),
    [
        ("--certificate", "", "it holds a script"),
        ("--certificate=missing/file", "", "cannot open missing/file"),
        ("--certificate=/dev/full", "", "No space left"),
        ("--certificate=problem.smt2", "", "it holds the script"),
        ("--certificate=file", "missing", "temporary file"),
    ],
)
def test_a_file_that_fails_is_reported(tandem, tmp_path, flag, folder, complaint):
    problem = tmp_path / "problem.smt2"
    problem.write_text("(assert false)(check-sat)")
    reply = solve(tandem, "", flag, problem, cwd=tmp_path, env=os.environ | {"TMPDIR": folder})
    assert reply.returncode == 2
    assert complaint in reply.stderr
    assert problem.read_text() == "(assert false)(check-sat)"
