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


def test_one_pair_among_many_powers_refutes(tandem):
    powers = "".join(
        f"(declare-const x{i} Int)(assert (and (>= x{i} 0) (> (exp 2 x{i}) (+ x{i} {20 + i}))))"
        for i in range(30)
    )
    script = powers + "(assert (< x3 x27))(assert (> (exp 2 x3) (exp 2 x27)))(check-sat)"
    assert answer_within(tandem, 100_000_000, script) == "unsat\n"
