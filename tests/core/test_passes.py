"""Each pass can be turned off by its name, and the manual and the fuzzer know them all."""

import json
import re
import subprocess
from itertools import combinations

import pytest
from fuzz.generator import PASSES

NUMBERS = "".join(f"(declare-const {name} Int)" for name in "abcdefxyz")
SIX = "(distinct a b c d e f) " + " ".join(f"(<= 1 {name} 5)" for name in "abcdef")
ELEMENTS = " ".join(f"(or (= {name} u) (= {name} v) (= {name} w))" for name in "st")
TABLE = " ".join(
    f"(=> (and {p} {q}) (= x {2 * i + 4 * j}))"
    for i, p in enumerate(["(not p)", "p"])
    for j, q in enumerate(["(not q)", "q"])
)
DIFFERENCES = " ".join(
    [f"(<= 0 (- {name} x) 9)" for name in "abcd"]
    + [f"(distinct {left} {right})" for left, right in combinations("abcd", 2)]
)
# For each pass, a formula that it changes.
FORMULAS = {
    "constant-symmetry": f"{ELEMENTS} (distinct u v w) (distinct s t)",
    "units": "(<= (+ x y) 3) (<= (+ y z) 3) (or (> (+ x y) 3) (> (+ y z) 3))",
    "zero-variable": DIFFERENCES,
    "bounds": "(<= 0 x 3) (<= 0 y 3) (or (> (+ x y) 7) (< (+ x y) 0))",
    "tables": f"{TABLE} (< 2 x 4)",
    "local-variables": "(or (< 0 r (+ x y)) (< z r 0)) (distinct x y z)",
    "alternatives": "(or (= x a y) (= x b y)) (distinct x y)",
    "equations": "(= x (+ y 1)) (< x y)",
    "reads": "(> (select (store ((as const (Array Int Int)) 0) x y) z) 0)",
    "disjunctive": SIX,
    "intervals": "(< (+ (* x x) (* y y)) 9) (> (* x y) 100)",
    "residues": "(= (+ (* x x x) (* y y y) (* z z z)) 13)",
}


def statistics_of(tandem, formula, *options):
    script = (
        f"{NUMBERS}(declare-const p Bool)(declare-const q Bool)(declare-const r Real)"
        + "(declare-sort U 0)"
        + "".join(f"(declare-const {name} U)" for name in "stuvw")
        + f"(assert (and {formula}))(check-sat)"
    )
    command = [tandem, "--stats", "--engine=cdclt", "--rlimit=200000", *options]
    run = subprocess.run(command, input=script, capture_output=True, text=True, check=True)
    return run.stdout.strip(), json.loads(run.stderr)


@pytest.mark.parametrize("name", PASSES)
def test_a_pass_that_is_off_does_not_run(tandem, name):
    answer, on = statistics_of(tandem, FORMULAS[name])
    other, off = statistics_of(tandem, FORMULAS[name], f"--disable-passes={name}")
    assert {answer, other} != {"sat", "unsat"}
    assert on["ticks"] != off["ticks"]
    assert off["seconds_in_" + name.replace("-", "_")] == 0


def test_an_unknown_name_is_refused_with_the_names_of_the_manual_and_the_fuzzer(tandem, project):
    run = subprocess.run([tandem, "--disable-passes=units,unit"], capture_output=True, text=True)
    assert run.returncode == 2
    assert re.search(r"none\|([\w|-]+)", run.stderr)[1].split("|") == PASSES
    manual = (project / "docs/simplification.md").read_text()
    assert re.findall(r"^\| `(.*?)` \|", manual, re.M) == PASSES
