"""Each switch of local search holds in every engine, as the counters show."""

import json
import random
import re
import subprocess
from collections import Counter

import pytest
from fuzz.expressions import show
from fuzz.generator import ENGINES, generate

FEEDBACK = ["sls_rephases", "conflict_frequency_bumps", "sls_assignments_shared"]
SILENCED = {
    "--no-sls": ["sls_steps", "guided_sls_calls", "independent_sls_calls", "hill_climbs"],
    "--no-exact-moves": ["exact_moves"],
    "--no-neighbourhoods": ["neighbourhoods"],
    "--no-feedback": [*FEEDBACK, "sls_assignments_followed", "neighbourhoods"],
    "--no-guided-sls": ["guided_sls_calls"],
    "--no-independent-sls": ["independent_sls_calls"],
    "--no-mcsat-sls": ["hill_climbs"],
    "--no-sls-rephase": ["sls_rephases"],
    "--no-conflict-frequency": ["conflict_frequency_bumps"],
    "--no-sharing": ["sls_assignments_shared", "shared_clauses"],
}
EAGER = ["--restart-conflicts=2", "--difference-threshold=0", "--frequency-interval=1"]


def pigeons(sort):
    """Eight different products in seven places. Over the reals, this keeps the engines busy."""
    names = [f"p{i}" for i in range(8)]
    places = " ".join(f"(= (* {{0}} one) {place})" for place in range(7))
    return "".join(
        [
            f"(declare-const one {sort})(assert (<= 1 one 2))",
            *(f"(declare-const {one} {sort})(assert (or {places.format(one)}))" for one in names),
            f"(assert (distinct {' '.join(names)}))(check-sat)",
        ]
    )


def template():
    """Small coefficients times unbounded multipliers, in equations as from Farkas' lemma."""
    rng = random.Random(0)
    parts = ["(set-option :rlimit 8000000)"]
    parts += [f"(declare-const c{i} Int)(assert (<= (- 1) c{i} 1))" for i in range(12)]
    for block in range(40):
        names = [f"m{block}_{i}" for i in range(8)]
        parts += [f"(declare-const {name} Int)(assert (> {name} 0))" for name in names]
        for _ in range(3):
            terms = [f"(* {rng.randint(1, 5)} c{rng.randrange(12)} {m})" for m in names]
            parts.append(f"(assert (= (+ {' '.join(terms)}) {rng.randint(100, 900)}))")
    return "".join(parts) + "(check-sat)"


def narrow_cone():
    """Single moves only zigzag between these two rows, whose corner the simplex finds at once."""
    return """(declare-const c Int)(declare-const m Int)(declare-const x Int)(declare-const y Int)
        (assert (and (<= (- 1) c 1) (<= 0 m 1000) (> x 0) (> y 0)))
        (assert (>= (+ (* c m) (* 2000 x) (* (- 1999) y)) 5000))
        (assert (>= (- (* 2000 y) (* 2001 x)) 5000))(check-sat)"""


def counters(project, *flags):
    """Of the release build, since the sanitizers would make so many searches slow."""
    linear = [show(one) for one in generate(3, ["QF_LRA"])[0] if one[0] != "set-option"]
    scripts = [pigeons("Int"), pigeons("Real"), template(), narrow_cone(), "".join(linear)]
    choices = [f"(set-option :engine {engine})" for engine in ENGINES] + ["(set-option :threads 3)"]
    text = "(reset)".join(choice + script for choice in choices for script in scripts)
    reply = subprocess.run(
        [project / "build/tandem", "--stats", "--rlimit=2000000", *EAGER, *flags],
        input=text,
        capture_output=True,
        text=True,
        check=True,
    )
    return Counter(json.loads(reply.stderr) | {"answered_by": 0})


def test_by_default_every_kind_runs(project):
    found = counters(project)
    assert [key for keys in SILENCED.values() for key in keys if not found[key]] == []


@pytest.mark.parametrize("switch", SILENCED)
def test_a_switch_holds_in_every_engine(project, switch):
    found = counters(project, switch)
    assert [key for key in SILENCED[switch] if found[key]] == []
    if switch == "--no-feedback":
        assert all(found[key] for key in SILENCED["--no-sls"])
        assert found["hill_climb_suggestions"] < found["hill_climbs"]


def test_the_manual_explains_every_counter(tandem, project):
    keys = json.loads(subprocess.run([tandem, "--stats"], input=b"", capture_output=True).stderr)
    rows = re.findall(r"^\| (`.*?`) \|", (project / "docs/statistics.md").read_text(), re.M)
    assert set(keys) <= set(re.findall(r"\w+", " ".join(rows)))
