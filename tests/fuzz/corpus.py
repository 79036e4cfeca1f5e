"""python -m fuzz.corpus FOLDER: first inputs and a dictionary for libFuzzer."""

import re
import sys
from pathlib import Path

from .generator import generate
from .judge import as_text

COMMANDS = """(set-option :produce-assertions true)(set-info :source |a|)(define-sort S (A) A)
(declare-const x (S Int))(define-const c Real 1.5)(push 2)(assert (! (> (^ x 2) c) :named n))
(check-sat-assuming (n))(get-value (x (/ x 0)))(get-assignment)(get-assertions)(pop 1)
(get-unsat-assumptions)(get-info :all-statistics)(get-option :engine)(echo "a""b")(reset-assertions)
"""


def main(folder):
    (folder / "corpus").mkdir(parents=True, exist_ok=True)
    scripts = [as_text(generate(seed)[0]).encode() for seed in range(300)]
    for place, script in enumerate([COMMANDS.encode(), COMMANDS.encode("utf-16"), *scripts]):
        if len(script) < 1000:
            (folder / "corpus" / f"start-{place}").write_bytes(script)
    sources = "".join(path.read_text() for path in Path("front").rglob("*.c"))
    words = sorted(set(re.findall(r'"[:a-zA-Z_!<=>+*/^-]+"', sources)))
    (folder / "words").write_text("\n".join(words) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
