"""The elimination of local variables, on random blocks, against Z3 and the certificate checker."""

import json
import random
import subprocess
from collections import Counter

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
