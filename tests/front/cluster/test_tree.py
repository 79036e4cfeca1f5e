"""The tree against brute force."""

import itertools
import random

import pytest
from tandem_cluster.tree import Core, Tree, negate

ATOMS = ["a", "b", "(<= x 1)", "|(not |", "e"]
POINTS = [frozenset(point) for point in itertools.product(*([a, negate(a)] for a in ATOMS))]


def random_core(chance, cube, solutions):
    core = set(cube)
    for literal in chance.sample(cube, len(cube)):
        if chance.random() < 0.5 and not any(core - {literal} <= one for one in solutions):
            core.remove(literal)
    return Core(frozenset(core), "part")


def assert_is_resolution(core):
    if not core.part:
        first, second = (premise.literals for premise in core.premises)
        (pivot,) = (literal for literal in first if negate(literal) in second)
        assert core.literals == (first | second) - {pivot, negate(pivot)}


@pytest.mark.parametrize("seed", range(300))
def test_the_root_closes_exactly_if_there_is_no_solution(seed):
    chance, tree = random.Random(seed), Tree()
    solutions = chance.sample(POINTS, chance.choice([0, 0, 1, 3]))
    waiting, solved = [tree.root], []
    while waiting:
        node = waiting.pop(chance.randrange(len(waiting)))
        cube = node.cube()
        has_solution = any(set(cube) <= one for one in solutions)
        assert tree.find(cube) is node
        assert node.is_open() != any(core.literals <= set(cube) for core in tree.cores)
        assert node.is_open() or not has_solution
        if not node.is_open():
            continue
        if has_solution and len(cube) == len(ATOMS):
            solved.append(node)
        elif not has_solution and chance.random() < (len(cube) / len(ATOMS)) ** 2:
            tree.close(random_core(chance, cube, solutions))
        else:
            literals = chance.choices(ATOMS + list(map(negate, ATOMS)), k=chance.randrange(4))
            waiting += tree.split(node, literals, 0)
    assert len(solved) == len(solutions)
    assert (tree.root.core is None) == bool(solutions)
    assert tree.closed_share() == pytest.approx(1 - sum(node.share for node in solved))
    for core in tree.cores:
        assert_is_resolution(core)


def test_the_branches_of_a_split_have_equal_shares():
    tree = Tree()
    branches = tree.split(tree.root, ["a", "b", "e"], 0)
    assert branches[2].cube() == ("(not a)", "(not b)", "e")
    tree.close(Core(frozenset(branches[2].cube())))
    assert tree.closed_share() == pytest.approx(0.25)
