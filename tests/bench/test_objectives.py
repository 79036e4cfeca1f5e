"""Scripts with objectives: what is asked, what is stored, and how the values are compared."""

from dataclasses import replace

import pytest
from comparison import objectives, summary
from comparison.difference import differences
from comparison.results import Row, read_results
from lab import outcomes

SCRIPT = """(declare-const x Int)(declare-const r Real)(assert (< 0 x 5))(assert (< r 2.5))
(push)(minimize r)(pop)
(assert-soft (> x 9) :id a :weight 2)(maximize x)(assert-soft (> x 2) :id |a|)(maximize r)
(check-sat)(exit)"""
ONE = "(declare-const x Int)(assert (> x 0))(minimize x)(check-sat)"
ROOT, OTHER_ROOT = (f"(root-obj (+ (^ x 2) (- {square})) 2)" for square in (2, 3))
NO_END = "(* (- 1) oo)"


def row(solver, intervals, kinds="lex min", result="unknown", has_model=1, file="f"):
    plain = Row(file, "f", solver, 0, "unknown", result, 1, 1, 1, "", "", "", 20, 99, "v", "k")
    return replace(plain, objectives=kinds, intervals=intervals, has_model=has_model)


def point(value):
    return f"({value} {value})"


def telling(lab, name, reply, version="fake 1.0"):
    return lab.solver(name, f"echo \"$@\" > {name}.words; echo '{reply}'", version)


def test_real_solvers_are_asked_and_agree(lab, tandem):
    lab.file("goals.smt2", SCRIPT)
    reply = lab.compare(f"--solver=t={tandem}", "--solver=z3", "--check-models", "--timeout=60")
    assert (reply.returncode, "Optimisation" in reply.stdout) == (0, True)
    intervals = "(2 2) (4 4) " + point("(+ (/ 5.0 2.0) (* (- 1.0) epsilon))")
    stored = [(one.objectives, one.intervals, one.has_model) for one in read_results(lab.out)]
    assert stored == [("", "", 0)] * 2 + [("lex min max max", intervals, 1)] * 2
    assert "<caption>Optimisation" in (lab.out / "report.html").read_text()


def test_only_known_solvers_get_a_limit_and_only_with_objectives(lab):
    versions = {"t": "Tandem version 0", "z": "Z3 version 5", "other": "fake"}
    solvers = [telling(lab, name, "unknown", version) for name, version in versions.items()]

    def limited():
        return ["-t:" in (lab.folder / f"{name}.words").read_text() for name in versions]

    lab.file("easy.smt2", "; (minimize x)\n(check-sat)(minimize 1)")
    assert "Optimisation" not in lab.compare(*solvers).stdout
    assert limited() == [False] * 3
    lab.file("easy.smt2", ONE)
    lab.compare(*solvers)
    assert limited() == [True, True, False]
    assert "-t:9300 " in (lab.folder / "z.words").read_text()


def test_disjoint_intervals_fail_the_run_also_from_the_journal(lab):
    lab.file("easy.smt2", ONE)
    proven = telling(lab, "a", "sat\n(objectives (x 1))")
    late = telling(lab, "b", "unknown\n(objectives (x (interval 2 oo)))")
    for _ in range(2):
        reply = lab.compare(proven, late)
        assert reply.returncode == 1
        assert "objective 1: a says 1, b says (interval 2 oo)" in reply.stdout
        (lab.out / "results.csv").unlink()


def test_a_confirmed_model_after_unknown_contradicts_unsat(lab):
    lab.file("easy.smt2", ONE)
    said = "unknown\n((define-fun x () Int 3))(objectives (x (interval 0 3)))((true true))"
    solvers = telling(lab, "a", said, "Tandem version 0"), telling(lab, "b", "unsat")
    assert "a says sat, b says unsat" in lab.compare(*solvers, "--check-models").stdout


def test_the_questions_do_not_end_the_count_of_checks(lab, tandem):
    lab.file("easy.smt2", "(push)(assert false)" + ONE + "(pop)(check-sat)")
    lab.compare(f"--solver=t={tandem}", "--solver=z3", "--all-checks", "--timeout=60")
    assert [one.answers for one in read_results(lab.out)] == ["us", "us"]


@pytest.mark.parametrize(
    ("output", "outcome"),
    [
        (b"unknown\n(objectives\n (  (interval 0 5))\n)\n((true true))", ("(0 5)", True)),
        (b'unknown\n(objectives\n (  (interval 0 5))\n)\n(error "no model")', ("(0 5)", False)),
        (b"sat\n(objectives ((+ x 1) (- 6)))\nsat\n(objectives (x 1))", ("((- 6) (- 6))", True)),
        (b"unsat\n(objectives (x 0))", ("", False)),
        (b"sat\n(objectives (x 1)", ("", False)),
        (b'(error "no")\nsat\n(objectives (x 1))', ("", False)),
    ],
)
def test_replies(output, outcome):
    assert objectives.read_outcome(output) == outcome


def test_the_scripts_priority_overrides_the_commands():
    assert objectives.describe(ONE.encode(), ["t", "--priority=box"]) == "box min"
    script = b"(set-option :opt.priority pareto)" + ONE.encode()
    assert objectives.describe(script, ["z3", "opt.priority=box"]) == "pareto min"


@pytest.mark.parametrize(
    ("kinds", "one", "other", "contradicts"),
    [
        ("lex min", "(0 3)", "(3 oo)", False),
        ("lex min", f"({NO_END} (- 1))", "(0 oo)", True),
        ("lex min", point("(/ 1.0 2.0)"), point("0.5"), False),
        ("lex min", point("(/ 1 3)"), point("0.33333333333333333333"), True),
        pytest.param("lex min", point("1" * 5000), f"(0 {'1' * 4999})", True, id="long"),
        ("lex min", point("(+ 2.0 epsilon)"), "(0 2)", True),
        ("lex min", point("epsilon"), point("(* 2.0 epsilon)"), False),
        ("lex max", point("oo"), point("7"), True),
        ("lex max", point(ROOT), point(ROOT), False),
        ("lex max", point(ROOT), point(OTHER_ROOT), True),
        ("lex max", point(ROOT), "(1 2)", False),
        ("lex max", "((/ 1 0) 3)", "(1 2)", False),
        ("lex min min", "(1 1) (2 2)", "(1 1) (3 3)", True),
        ("lex min min", "(1 1) (2 2)", "(0 1) (3 3)", False),
        ("lex min min", "(epsilon epsilon) (2 2)", "(epsilon epsilon) (3 3)", False),
        ("lex max min", "(oo oo) (2 2)", "(oo oo) (3 3)", False),
        ("lex min min", "(1 1) (2 2)", "(2 2)", False),
        ("box min min", "(1 1) (2 2)", "(0 1) (3 3)", True),
        ("pareto min min", "(1 1) (2 2)", "(2 2) (1 1)", False),
    ],
)
def test_contradictions(kinds, one, other, contradicts):
    rows = [row("a", one, kinds), row("b", other, kinds)]
    for order in (rows, rows[::-1]):
        assert bool(summary.problems(order).rows) == contradicts


def test_bounds_without_any_model_contradict_nothing():
    rows = [row("a", "(0 1)", has_model=0), row("b", "(2 3)", has_model=0)]
    assert summary.problems(rows).rows == []


def test_an_old_interval_contradicts_a_new_one():
    assert differences(outcomes([row("a", "(0 1)")]), outcomes([row("a", "(2 3)")]))[0].rows


def test_the_table_counts_proofs_models_and_best_values():
    by_file = {
        "both prove": ("lex min", ("(1 1)", "sat"), ("(1 1)", "sat")),
        "refuted": ("lex min", ("", "unsat", 0), ("(0 9)", "unknown", 0)),
        "tie": ("lex min", ("(1 1)", "sat"), ("(0 1)", "unknown")),
        "upper end": ("lex min", ("(0 4)", "unknown"), ("(2 5)", "unknown")),
        "lower end": ("lex max", ("(3 oo)", "unknown"), ("(2 5)", "unknown")),
        "bound only": ("lex min", ("(0 9)", "unknown"), ("(0 2)", "unknown", 0)),
        "second": ("lex min max", ("(1 1) (2 9)", "unknown"), ("(1 1) (3 9)", "unknown")),
    }
    rows = [
        row(solver, intervals, kinds, *rest, file=file)
        for file, (kinds, *runs) in by_file.items()
        for solver, (intervals, *rest) in zip("ab", runs, strict=True)
    ]
    assert summary.optimisation(rows).rows == [
        ["a", "7", "2", "5", "5", "4"],
        ["b", "7", "1", "5", "4", "2"],
    ]
