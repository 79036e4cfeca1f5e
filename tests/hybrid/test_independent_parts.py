"""The work for many parts that have nothing to do with each other grows only polynomially."""

import subprocess


def answer_within(tandem, ticks, script):
    command = [tandem, f"--rlimit={ticks}"]
    return subprocess.run(command, input=script, capture_output=True, text=True).stdout


def test_pairs_of_alternating_quantifiers(tandem):
    pairs = range(30)
    prefix = "".join(f"(forall ((a{i} Int)) (exists ((b{i} Int)) " for i in pairs)
    matrix = " ".join(f"(< a{i} b{i})" for i in pairs)
    script = f"(assert {prefix}(and {matrix}){'))' * len(pairs)})(check-sat)"
    assert answer_within(tandem, 10_000_000, script) == "sat\n"


def test_exponentials(tandem):
    powers = (
        f"(declare-const n{i} Int)(assert (< {i} (** 2 n{i}) {2 * i + 3}))" for i in range(70)
    )
    assert answer_within(tandem, 12_000_000, "".join(powers) + "(check-sat)") == "sat\n"
