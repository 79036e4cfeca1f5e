"""The optima of polynomials over the reals, against Z3."""

from collections import Counter

from fuzz.expressions import show
from fuzz.judge import Judge
from fuzz.quantifiers import Generator


def claims(goal, optimum):
    """A formula that the optimum rules out, and one that it promises."""
    if "oo)" in show(optimum):
        return "false", ["<", goal, ["-", str(10**30)]]
    if "epsilon" not in show(optimum):
        return ["<", goal, optimum], ["=", goal, optimum]
    limit = "0" if optimum == "epsilon" else optimum[1]
    return ["<=", goal, limit], ["<", goal, ["+", limit, "0.000000001"]]


def test_an_optimum_is_neither_beaten_nor_out_of_reach(tandem):
    judge, cases = Judge(tandem, "z3", 1), []
    for seed in range(80):
        generator = Generator(seed, "polynomials")
        atoms = [["assert", generator.atom(1)] for _ in range(2)]
        radius = ["assert", ["<", ["+", ["*", "x", "x"], ["*", "y", "y"]], "5"]]
        context = [
            *generator.declarations(),
            ["assert", ["=", "z", "1"]],
            *atoms,
            *[radius] * (seed % 3 > 0),
        ]
        cases.append((context, generator.term("Real", 1)))
    replies = judge.ask_tandem(
        [([*context, ["minimize", goal], ["check-sat"]], False) for context, goal in cases]
    )
    questions, kinds = [], Counter()
    for (context, goal), answer, objectives in zip(cases, replies[::4], replies[3::4], strict=True):
        kinds[answer] += 1
        if answer == "sat":
            optimum = objectives[1][-1]
            kinds.update(word for word in ("oo)", "epsilon", "root-obj") if word in show(optimum))
            questions += [[*context, ["assert", claim]] for claim in claims(goal, optimum)]
    verdicts = judge.ask_z3(questions)
    assert "sat" not in verdicts[::2] and "unsat" not in verdicts[1::2]
    assert min(kinds[word] for word in ("oo)", "epsilon", "root-obj")) >= 5, kinds
