"""Steps that look at many constraints at once stay within their share of the work."""

import json
import subprocess

COUNT = 3000


def ticks_for(tandem, script, *flags):
    done = subprocess.run(
        [tandem, "--stats", *flags], input=script, capture_output=True, text=True, check=False
    )
    return done.stdout.split()[0], json.loads(done.stderr)["ticks"]


def declarations(sort, letters):
    return "".join(f"(declare-const {one}{i} {sort})" for one in letters for i in range(COUNT))


def test_horner_forms_keep_to_a_limit_on_ticks(tandem):
    products = " ".join(f"(* x{i} y{i})" for i in range(COUNT))
    script = declarations("Real", "xy") + f"(assert (= 7 (+ {products})))(check-sat)"
    limit = 20_000_000
    _, ticks = ticks_for(tandem, script, "--engine=cdclt", f"--rlimit={limit}")
    assert ticks < 2 * limit


def test_probing_for_cores_is_not_quadratic(tandem):
    """Each soft constraint implies one Boolean that is in thousands of clauses."""
    rules = (
        f"(assert (=> a{i} g))(assert (=> g (or b{i} c{i})))(assert-soft a{i})"
        for i in range(COUNT)
    )
    script = "(declare-const g Bool)" + declarations("Bool", "abc") + "".join(rules)
    answer, ticks = ticks_for(tandem, script + "(check-sat)")
    assert answer == "sat"
    assert ticks < 8000 * COUNT


def test_an_unused_long_distinct_leaves_no_hole(tandem):
    names = " ".join(f"x{i}" for i in range(COUNT))
    script = declarations("Int", "x") + f"(define-fun unused () Bool (distinct {names}))"
    script += "(assert (< x0 x1))(assert (< x1 x0))(check-sat)(get-proof)"
    output = subprocess.run([tandem], input=script, capture_output=True, text=True, check=True)
    assert output.stdout.startswith("unsat")
    assert "(trust" not in output.stdout
