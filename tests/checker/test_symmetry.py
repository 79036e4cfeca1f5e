"""Version 3: the rules that break symmetries, and forgeries of them."""

import random
from dataclasses import replace
from itertools import product

import pytest
from checking import DECLARATIONS, certificate

SWAPS = DECLARATIONS + "(assert (<= i k))(assert (<= j k))(assert (< j i))"
RESTRICTED = "input [<= i k]\ninput [<= j k]\ninput -[<= i j]\nrestrict ([i] [j]) 1 2\n"
SYMMETRIC = RESTRICTED + "symmetry ([i] [j]) 2 1\n"


@pytest.fixture
def checker(checker):
    return replace(checker, version=3)


def test_a_lex_clause_compares_a_term_with_its_image(checker):
    checker.accepts(SYMMETRIC + "lex 5 1\nrup ([<= i j]) 6", SWAPS)
    checker.accepts(SYMMETRIC + "lex 5 2\nrup (-[= i j] [<= j i]) 6", SWAPS)
    checker.rejects(SYMMETRIC + "lex 5 2\nrup ([<= j i]) 6", "no conflict", SWAPS)


def test_a_term_that_does_not_move_gives_no_literal(checker):
    steps = SYMMETRIC.replace("restrict (", "restrict ([k] [+ 2 i] ")
    checker.accepts(steps + "lex 5 2\nrup ([<= [+ 2 i] [+ 2 j]]) 6", SWAPS)


def test_a_symmetry_forgets_the_cycles_of_the_last(checker):
    checker.accepts(SYMMETRIC + "symmetry ([p] [q]) 1 2\nsymmetry ([j] [i]) 2 1", SWAPS)


@pytest.mark.parametrize(
    ("steps", "cause"),
    [
        (SYMMETRIC + "lex 5 1\nrup () 3 6", "step 3 has been deleted"),
        (SYMMETRIC + "lex 5 1\ninput -[<= i j]", "no input may follow"),
        (SYMMETRIC + "case () (tandem-certificate 1)", "no case may follow"),
        (SYMMETRIC + "restrict ([j] [i]) 1 2", "only one"),
        (SYMMETRIC + "lex 5 1\nsymmetry ([i] [j]) 2 1", "before any 'lex'"),
        (SYMMETRIC + "lex 4 1", "no symmetry"),
        (SYMMETRIC + "lex 5 3", "a place in the order"),
        (SYMMETRIC + "lex 5 0", "a place in the order"),
        (RESTRICTED + "symmetry ([i] [j]) 1 2", "the image of its kept clause lacks"),
        (RESTRICTED + "symmetry ([i] [j]) 2", "an earlier step"),
        (RESTRICTED + "symmetry ([i] [j]) 2 3", "step 3 has been deleted"),
        (RESTRICTED + "delete 1\nsymmetry ([i] [k]) 2 2", "the image of its kept clause lacks"),
        (RESTRICTED + "symmetry ([i] [j] [j]) 2 2", "occurs twice"),
        (RESTRICTED + "symmetry ([i] [j]) ([k] [i]) 2 1", "occurs twice"),
        (RESTRICTED + "symmetry ([i] [x]) 1 2", "different sorts"),
        (RESTRICTED + "symmetry ([i] [u]) 1 2", "different sorts"),
        (RESTRICTED + "symmetry ([p] -[q]) 1 2", "something else than a symbol"),
        (RESTRICTED + "symmetry ([0] [1]) 1 2", "something else than a symbol"),
        (RESTRICTED + "symmetry ([f] [e]) 1 2", "something else than a symbol"),
        ("input [<= i k]\nsymmetry ([p] [q])", "after the restriction"),
        ("input [<= i k]\nrestrict ([p]) 1", "not numeric"),
        ("input [<= i k]\nrestrict ([select [const (Array Int Int) 0] i]) 1", "arrays"),
    ],
)
def test_a_forged_step_is_rejected(checker, steps, cause):
    checker.rejects(steps, cause, SWAPS)


def test_older_versions_have_no_restriction(checker):
    replace(checker, version=2).rejects(RESTRICTED, "only version 3", SWAPS)


def test_a_restriction_ends_with_its_case(checker):
    inner = certificate(SYMMETRIC + "trust end ()", 3)
    text = f"(tandem-certificate 3 (case 1 () {inner}) (case 2 () {inner}))"
    assert checker.verdict(SWAPS, text) == "holey\n  2 end\n"


def test_accepted_symmetries_keep_a_model(checker):
    """The oracle is brute force over four Booleans."""
    names, accepted = "pqrs", 0
    for seed in range(150):
        chance = random.Random(seed)
        cycle = chance.sample(names, chance.choice([2, 2, 3]))
        image = {name: name for name in names} | dict(
            zip(cycle, cycle[1:] + cycle[:1], strict=True)
        )
        clause = frozenset((name, chance.random() < 0.5) for name in chance.sample(names, 2))
        clauses = []
        while clause not in clauses:
            clauses.append(clause)
            clause = frozenset((image[name], sign) for name, sign in clause)
        cited = [*range(2, len(clauses) + 1), 1]
        if is_forged := chance.random() < 0.5:
            clauses.append(frozenset([(chance.choice(cycle), chance.random() < 0.5)]))
            cited.append(chance.randint(1, len(clauses)))
        count = len(clauses)
        steps = [
            f"trust end ({' '.join('-' * (not sign) + f'[{name}]' for name, sign in sorted(one))})"
            for one in clauses
        ]
        order = " ".join(f"[ite {name} 1 0]" for name in names)
        steps.append(f"restrict ({order}) {' '.join(map(str, range(1, count + 1)))}")
        members = " ".join(f"[{name}]" for name in cycle)
        steps += [f"symmetry ({members}) {' '.join(map(str, cited))}", "trust end ()"]
        problem = DECLARATIONS + "(declare-const s Bool)"
        is_accepted = checker.verdict(problem, certificate("\n".join(steps), 3)).startswith("holey")
        assert is_accepted != is_forged
        models = [dict(zip(names, values, strict=True)) for values in product([0, 1], repeat=4)]
        models = [m for m in models if all(any(m[n] == s for n, s in one) for one in clauses)]
        least = [m for m in models if [m[n] for n in names] <= [m[image[n]] for n in names]]
        assert least or not models or not is_accepted
        accepted += is_accepted
    assert accepted > 50
