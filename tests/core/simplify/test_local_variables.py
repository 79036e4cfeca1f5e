"""The elimination of local variables, on random blocks, against Z3 and the certificate checker."""

import json
import random
import subprocess
from collections import Counter

import pytest
from fuzz.blocks import Blocks
from fuzz.expressions import show


def scripts(count):
    return ["".join(map(show, Blocks(random.Random(seed)).script())) for seed in range(count)]


def run(command, script):
    return subprocess.run(command, input=script, capture_output=True, text=True, check=True)


def test_the_answers_are_those_of_z3(tandem):
    """Tandem says `sat` only if the rebuilt values satisfy the input, so this checks those too."""
    joined = "(reset)".join(scripts(600))
    ours = run([tandem, "--disable-passes=equations"], joined).stdout.split()
    assert ours == run(["z3", "-in"], joined).stdout.split()
    assert run([tandem], joined).stdout.split() == ours
    assert min(Counter(ours)[answer] for answer in ("sat", "unsat")) > 100


def test_many_blocks_lose_their_variables(tandem):
    command = [tandem, "--stats", "--disable-passes=equations"]
    counts = [json.loads(run(command, one).stderr)["eliminated_variables"] for one in scripts(20)]
    assert sum(count > 0 for count in counts) > 5


def test_a_refutation_has_a_valid_certificate(tandem, checker, tmp_path):
    problem, certificate = tmp_path / "problem.smt2", tmp_path / "certificate"
    verdicts = []
    for script in scripts(100):
        problem.write_text(script)
        if run([tandem, f"--certificate={certificate}", problem], "").stdout == "unsat\n":
            verdicts.append(run([checker, problem, certificate], "").stdout.split()[0])
    assert len(verdicts) > 15
    assert set(verdicts) == {"valid"}


def test_a_block_of_many_cases_has_a_valid_certificate(tandem, checker, tmp_path):
    """No sum of some of six negative numbers is a multiplier that is not negative."""
    sums = (f"(+ 0 {' '.join(f'x{i}' for i in range(6) if k >> i & 1)})" for k in range(1, 64))
    problem, certificate = tmp_path / "problem.smt2", tmp_path / "certificate"
    problem.write_text(
        declared("Real", "m", 2)
        + declared("Real", "x", 6)
        + "(assert (>= m0 0))(assert (>= m1 0))"
        + "".join(f"(assert (or (< x{i} (- 1)) (< (- 1) x{i} 0)))" for i in range(6))
        + f"(assert (or {' '.join(f'(and (= m0 {one}) (<= m1 (+ m0 {one})))' for one in sums)}))"
        + "(check-sat)"
    )
    reply = run([tandem, "--stats", f"--certificate={certificate}", problem], "")
    assert json.loads(reply.stderr)["eliminated_variables"] >= 2
    assert run([checker, problem, certificate], "").stdout.split()[0] == "valid"


def test_a_block_that_is_a_conjunction_has_a_valid_certificate(tandem, checker, tmp_path):
    """The pass `units` drops the first disjunct, which leaves a conjunction of nine cases."""
    problem, certificate = tmp_path / "problem.smt2", tmp_path / "certificate"
    problem.write_text(
        declared("Real", "m", 1)
        + declared("Real", "x", 4)
        + "(assert (<= (+ x2 x3) 3))"
        + "(assert (or (> (+ x2 x3) 3) (and (or (< m0 x0) (< m0 x1) (< m0 x2))"
        + " (or (> m0 (+ x0 1)) (> m0 (+ x1 1)) (> m0 (+ x2 1))))))"
        + "(assert (distinct x3 x0))"
        + "(assert (not (or (< x0 x1) (< x1 x0) (< x1 x2) (< x2 x1))))(check-sat)"
    )
    assert run([tandem, f"--certificate={certificate}", problem], "").stdout == "unsat\n"
    assert run([checker, problem, certificate], "").stdout.split()[0] == "valid"


def declared(sort, letter, count):
    return "".join(f"(declare-const {letter}{i} {sort})" for i in range(count))


def each(pattern, count):
    return " ".join(pattern.format(i=i, j=i + 1, k=(7 * i + 3) % count) for i in range(count))


COSTLY = {
    "many equations": f"(assert (or p0 (and {each('(= (+ x{i} (* 2 x{j})) x{k} )', 600)})))",
    "wide": f"(assert (or p0 (and (< x0 0) {each('p{j}', 300)} {each('(or q{i} r{i})', 9)})))",
    "a shared conjunction": f"(define-fun all () Bool (and (< x0 0) {each('q{i}', 2000)}))"
    + each("(assert (or p{i} all))", 2000),
}


@pytest.mark.parametrize("name", COSTLY)
def test_a_block_that_is_costly_to_project_is_left_alone(tandem, name):
    booleans = "".join(declared("Bool", letter, 2001) for letter in "pqr")
    script = f"{booleans}{declared('Real', 'x', 601)}{COSTLY[name]}(check-sat)"
    reply = run([tandem, "--rlimit=3000000", "--stats", "--disable-passes=equations"], script)
    assert reply.stdout == "sat\n"
    assert json.loads(reply.stderr)["eliminated_variables"] == 0
