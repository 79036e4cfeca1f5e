"""Quantifiers, their elimination and interpolants, against brute force and Z3."""

from collections import Counter

import pytest

from fuzz.expressions import TOKEN, parse, show
from fuzz.judge import Judge
from fuzz.quantifiers import KINDS, NAMES, Generator, judge_quantified

LINEAR = ["integers", "reals", "mixed"]


def names_in(formula):
    return set(TOKEN.findall(show(formula))) & {name for names in NAMES.values() for name in names}


@pytest.mark.parametrize("kind", KINDS)
def test_answers_agree_with_the_oracle(tandem, kind):
    counts, failures = judge_quantified(Judge(tandem, "z3", 0.2), kind, range(100))
    assert failures == []
    assert min(counts["sat"], counts["unsat"]) > 10


@pytest.mark.parametrize("kind", ["bounded", "integers"])
def test_the_judge_catches_a_liar(tandem, tmp_path, kind):
    liar = tmp_path / "liar"
    liar.write_text(f"#!/bin/sh\n'{tandem}' | sed s/^sat/unsat/")
    liar.chmod(0o755)
    assert judge_quantified(Judge(liar, "z3", 1), kind, range(10))[1]


@pytest.mark.parametrize("kind", [*LINEAR, "polynomials"])
def test_elimination_gives_an_equivalent_goal(tandem, kind):
    judge, questions = Judge(tandem, "z3", 20), []
    scripts = [Generator(seed, kind).script() for seed in range(40)]
    replies = judge.ask_tandem([([*script, ["apply", "qe"]], False) for script in scripts])
    for script, (_, goal) in zip(scripts, replies, strict=True):
        assert not {"forall", "exists"} & set(TOKEN.findall(show(goal)))
        declarations = [one for one in script if one[0] != "assert"]
        assertions = [one[1] for one in script if one[0] == "assert"]
        questions += [
            [*declarations, ["assert", ["xor", *pair]]]
            for pair in zip(assertions, goal[1:-4], strict=True)
        ]
    verdicts = Counter(judge.ask_z3(questions))
    assert verdicts["sat"] == 0
    assert verdicts["unsat"] > len(questions) / 2


def without(formula, place):
    """The formula with the second name of each numeric sort for the name in this place."""
    renamed = {NAMES[sort][place]: NAMES[sort][1] for sort in ("Int", "Real")}
    return parse(" ".join(renamed.get(token, token) for token in TOKEN.findall(show(formula))))[0]


@pytest.mark.parametrize("kind", LINEAR)
def test_an_interpolant_lies_between_its_formulas(tandem, kind):
    judge, cases = Judge(tandem, "z3", 20), []
    for seed in range(150):
        generator = Generator(seed, kind)
        sides = [
            without(["and", *(generator.atom(2) for _ in range(4))], place) for place in (0, 2)
        ]
        cases.append((generator.declarations(), *sides))
    verdicts = judge.ask_z3([[*names, ["assert", ["and", *sides]]] for names, *sides in cases])
    cases = [case for case, verdict in zip(cases, verdicts, strict=True) if verdict == "unsat"]
    replies = judge.ask_tandem(
        [([*names, ["get-interpolant", *sides]], False) for names, *sides in cases]
    )
    questions = []
    for (names, first, second), interpolant in zip(cases, replies, strict=True):
        assert names_in(interpolant) <= names_in(first) & names_in(second)
        wrong = ["or", ["and", first, ["not", interpolant]], ["and", interpolant, second]]
        questions.append([*names, ["assert", wrong]])
    assert "sat" not in judge.ask_z3(questions)
    assert sum(bool(names_in(interpolant)) for interpolant in replies) > 10
