"""seeds.py FOLDER: the cases of the tests as first inputs for libFuzzer, and a dictionary."""

import re
import sys
from pathlib import Path

import test_arrays as arrays
import test_evaluation as models
import test_rules as rules
import test_scripts as scripts
import test_translation as translation
from checking import DECLARATIONS, certificate

COMMANDS = """(set-logic QF_NIA)(declare-sort P 1)(define-sort S (A) (P A))(declare-const s (S Int))
(push 2)(minimize (! 1 :named n))(check-sat-using smt)(pop)(reset-assertions)(declare-const x Int)
"""


def cases():
    for steps in rules.RIGHT + [steps for steps, _ in rules.WRONG]:
        yield DECLARATIONS, certificate(steps + "\ntrust end ()")
    for term in rules.DEFINITIONS:
        yield DECLARATIONS, certificate(f"define {term} 0")
    for formula, literal in translation.ROWS.items():
        problem = f"{DECLARATIONS}{translation.DEFINITIONS}(assert {formula})"
        yield problem, certificate(f"input {literal}")
    for formula, literal in arrays.TRANSLATIONS.items():
        yield f"{arrays.NAMES}(assert {formula})", certificate(f"input {literal}", 3)
    for step in [*arrays.CLAUSES, *arrays.FORGERIES]:
        yield arrays.NAMES, certificate(step, 3)
    for formula in models.TRUTHS:
        yield f"{models.NAMES}(assert {formula})", models.ROOTS
    yield models.PROBLEM, models.MODEL
    yield scripts.GLOBAL + COMMANDS + scripts.BOUNDS + "(check-sat)(reset)", scripts.BETWEEN


def main(folder):
    (folder / "checker-corpus").mkdir(parents=True, exist_ok=True)
    for place, case in enumerate(cases()):
        (folder / "checker-corpus" / f"start-{place}").write_text("`".join(case))
    sources = "".join(path.read_text() for path in Path("checker").glob("*.c"))
    words = sorted(set(re.findall(r'"[:a-z0_!<=>+*/^-]+"', sources)))
    (folder / "checker-words").write_text("\n".join(words) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
