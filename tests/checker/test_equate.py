"""Version 3: the rule that derives an equation from others, and forgeries of it."""

import random
from dataclasses import replace
from itertools import product

import pytest
from checking import DECLARATIONS, certificate

TRANSITIVITY = "equate (-[= x y] -[= y 2] [= x 2]) 1 [= x 2] (-1 -[= x y]) (-1 -[= y 2])"


@pytest.fixture
def checker(checker):
    return replace(checker, version=3)


@pytest.mark.parametrize(
    "step",
    [
        TRANSITIVITY,
        "equate ([= x x] [p]) -5 [= x x]",
        "equate (-[= [+ 2 i] [+ 2 j]] [= j i]) 2 [= j i] (1 -[= [+ 2 i] [+ 2 j]])",
        "equate (-[= x 0] [= [* x y] 0]) 1 [= [* x y] 0] (-1 -[= x 0] [y])",
    ],
)
def test_an_equation_follows_from_others(checker, step):
    checker.accepts(step)


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ("equate ([= x y]) 0 [= x y]", "the coefficient of the equation is 0"),
        ("equate () 1 [= x x]", "a literal of the clause"),
        ("equate (-[= x x]) 1 [= x x]", "a literal of the clause"),
        ("equate (-[= x x]) 1 -[= x x]", "not a negation"),
        ("equate ([<= x x]) 1 [<= x x]", "expected an equation"),
        ("equate ([= 1 0]) 1 [= 1 0]", "the total is not 0"),
        ("equate ([= 1 0]) -1 [= 1 0]", "the total is not 0"),
        ("equate ([= x y]) 1 [= x y]", "not constant"),
        ("equate (-[<= x y] [= x y]) 1 [= x y] (1 -[<= x y])", "a summand has no equation"),
        ("equate ([= x 0]) 1 [= x 0] (-1 [x])", "a numeric term as a factor"),
        ("equate ([= x y]) 1 [= x y] (-1 [= x y])", "no hypothesis"),
        ("equate ([= x y]) 1 [= x y] (-1 -[= x y])", "neither a literal of the clause"),
    ],
)
def test_a_false_equation_is_rejected(checker, step, cause):
    checker.rejects(step, cause)


def test_earlier_versions_lack_the_rule(checker):
    replace(checker, version=1).rejects(TRANSITIVITY, "only version 3")


def test_every_random_step_that_is_accepted_holds_at_all_points(checker):
    chance, accepted = random.Random(0), 0
    for _ in range(150):
        rows = [[chance.randint(-1, 1) for _ in range(3)] for _ in range(2)]
        factors = [chance.randint(-1, 1) for _ in range(3)]
        goal = [-factors[0] * (factors[1] * a + factors[2] * b) for a, b in zip(*rows, strict=True)]
        goal[chance.randrange(3)] += chance.choice([0, 0, 1])
        last, first, second = (f"[= [+ {a} i {b} j] {c}]" for a, b, c in (goal, *rows))
        step = f"equate (-{first} -{second} {last}) {factors[0]} {last}"
        step += f" ({factors[1]} -{first}) ({factors[2]} -{second})\ntrust end ()"
        if checker.verdict(DECLARATIONS, certificate(step, 3)).startswith("holey"):
            accepted += 1
            for i, j in product(range(-3, 4), repeat=2):
                conclusion, *premises = (a * i + b * j == c for a, b, c in (goal, *rows))
                assert conclusion or not all(premises), step
    assert 30 < accepted < 120
