"""The quick slice of `make fuzz`, and proof that its judge can fail."""

import re
import subprocess
from collections import Counter
from pathlib import Path

import pytest

from fuzz.expressions import parse
from fuzz.generator import ENGINES, generate
from fuzz.judge import REPLIES_PER_CHECK, Judge, checks_of
from fuzz.mutate import mutate
from fuzz.shrink import shrink
from fuzz.spoiling import judge_spoilt


@pytest.mark.parametrize("engine", ENGINES)
def test_engine_agrees_with_z3_and_the_checker(tandem, checker, engine):
    first = 1000 * ENGINES.index(engine)
    scripts = [generate(seed, engines=[engine]) for seed in range(first, first + 200)]
    verdicts = Judge(tandem, "z3", 0.1, checker).judge(scripts)
    assert not verdicts.failures
    assert verdicts.counts["valid certificates"] > 0
    assert verdicts.counts["valid models"] > 0
    assert verdicts.counts["sat"] > 0
    assert verdicts.counts["unsat"] > 0


def test_scopes_agree_with_solving_each_check_from_scratch(tandem):
    judge = Judge(tandem, "z3", 60)
    scripts = [generate(seed, ["QF_LRA", "QF_IDL"], ["auto"]) for seed in range(300)]
    scripts = [
        ([command for command in commands if ":timeout" not in command], planted)
        for commands, planted in scripts
        if ["push", "1"] in commands
    ]
    from_scratch = [
        ([*context, *(["assert", one] for one in assumptions), ["check-sat"]], False)
        for commands, _ in scripts
        for context, assumptions in checks_of(commands)
    ]
    answers = judge.ask_tandem(scripts)[::REPLIES_PER_CHECK]
    assert answers == judge.ask_tandem(from_scratch)[::REPLIES_PER_CHECK]
    assert set(answers) == {"sat", "unsat"}


@pytest.mark.parametrize(
    ("replies", "complaint"),
    [
        ("unsat (error) () (objectives)", "disagreement"),
        ("sat ((define-fun x () Int 0)) (error) (objectives)", "invalid model"),
    ],
)
def test_the_judge_catches_a_liar(tmp_path, replies, complaint):
    liar = tmp_path / "liar"
    liar.write_text(f"#!/bin/sh\necho '{replies}'\n")
    liar.chmod(0o755)
    script = parse("(declare-const x Int)(assert (> x 0))(check-sat)")
    assert Judge(str(liar), "z3", 1).judge([(script, False)]).failures[0].startswith(complaint)


def test_the_judge_catches_a_false_certificate(tmp_path, checker):
    liar = tmp_path / "liar"
    liar.write_text(
        "#!/bin/sh\necho 'unsat (error) () (objectives) (tandem-certificate 1 (rup 1 ()))'"
    )
    liar.chmod(0o755)
    script = parse("(assert false)(check-sat)")
    assert Judge(liar, "z3", 1, checker).judge([(script, False)]).failures[0].startswith("rejected")


def test_shrinking_keeps_only_what_fails():
    script = parse("(assert (< y 1))(assert (or (> y 2) (= (mod x 2) (+ y 1))))")
    assert shrink(script, lambda commands: "mod" in str(commands)) == parse("(assert (mod x 2))")


def test_mutants_keep_their_status(tandem, project):
    text = (project / "examples/ranking-function.smt2").read_text()
    mutants = [mutate(text, seed) for seed in range(5)]
    assert len(set(mutants)) == 5
    assert (
        Judge(tandem, "z3", 60).ask_tandem([(parse(one), False) for one in mutants])[
            ::REPLIES_PER_CHECK
        ]
        == ["sat"] * 5
    )


def test_a_solver_that_lives_on_agrees_with_fresh_ones(tandem):
    program = Path(tandem).with_name("sessions")
    report = subprocess.run([program, "0", "400"], capture_output=True, text=True, check=False)
    assert report.returncode == 0, report.stderr[-3000:]
    sat, unsat, cut_short, unconfirmed, live, last_model = map(
        int, re.findall(r"\d+", report.stdout)
    )
    assert min(sat, unsat, live) > 1000
    assert min(cut_short, last_model) > 100
    assert unconfirmed < 50


def test_z3_finds_nothing_better_than_an_optimum(tandem):
    scripts = [generate(seed, engines=["auto"], optimises=True) for seed in range(150)]
    verdicts = Judge(tandem, "z3", 0.1).judge(scripts)
    assert not verdicts.failures
    assert verdicts.counts["optima"] > 100


@pytest.mark.parametrize("reply", ["4", "2", "oo", "(+ 3.0 (* (- 1.0) epsilon))", "(interval 0 2)"])
def test_the_judge_catches_a_wrong_optimum(tmp_path, reply):
    liar = tmp_path / "liar"
    liar.write_text(
        f"#!/bin/sh\necho 'sat ((define-fun x () Int 3)) (error) (objectives (x {reply}))'"
    )
    liar.chmod(0o755)
    script = parse("(declare-const x Int)(assert (<= x 3))(maximize x)(check-sat)")
    assert Judge(liar, "z3", 1).judge([(script, False)]).failures


def test_a_refused_command_changes_no_answer_but_to_unknown(tandem):
    verdicts = [judge_spoilt(tandem, seed) for seed in range(60)]
    assert [script for _, failures in verdicts for script in failures] == []
    counts = sum((counts for counts, _ in verdicts), Counter())
    assert min(counts["same"], counts["unknown"]) > 50


def test_the_judge_catches_an_answer_that_a_refusal_has_changed(tandem, tmp_path):
    liar = tmp_path / "liar"
    liar.write_text(f"#!/bin/sh\n'{tandem}' | sed s/^unknown/unsat/")
    liar.chmod(0o755)
    assert any(judge_spoilt(liar, seed)[1] for seed in range(5))
