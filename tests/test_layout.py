"""The rules of docs/architecture.md on what may depend on what."""

import re
import subprocess
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

# A layer may use those of a lower height, and itself.
HEIGHTS = {"core": 0, "sat": 1, "theory": 2, "sls": 2, "hybrid": 3, "front": 4}


def module_of(path):
    """A header and the source of the same name are one module."""
    return str(Path(path).with_suffix(""))


def sources_of(project):
    return [
        path.relative_to(project)
        for layer in HEIGHTS
        for path in sorted((project / layer).rglob("*"))
        if path.suffix in (".c", ".cpp", ".h")
    ]


def includes_of(project):
    return {
        (module_of(source), module_of(header))
        for source in sources_of(project)
        for header in re.findall(r'^#include "(.*)"', (project / source).read_text(), re.M)
    }


def calls_of(project, build):
    """By the symbols of the objects, since a header may declare what another file defines."""
    owners, needs = {}, []
    for source in sources_of(project):
        if source.suffix != ".c":
            continue
        listing = subprocess.check_output(["nm", "-gP", f"{build / source}.o"], text=True)
        for symbol, kind, *_ in map(str.split, listing.splitlines()):
            if kind == "U":
                needs.append((module_of(source), symbol))
            else:
                owners[symbol] = module_of(source)
    return {(user, owners[symbol]) for user, symbol in needs if symbol in owners}


def find_circle(dependencies):
    order = TopologicalSorter()
    for user, used in dependencies:
        if user != used:
            order.add(user, used)
    try:
        order.prepare()
    except CycleError as error:
        return error.args[1]
    return None


def against_the_layers(dependencies):
    def is_allowed(user, used):
        return user == used or (used in HEIGHTS and HEIGHTS[user] > HEIGHTS[used])

    return sorted(
        pair for pair in dependencies if not is_allowed(*(Path(one).parts[0] for one in pair))
    )


@pytest.fixture(scope="module")
def dependencies(project, tandem):
    includes, calls = includes_of(project), calls_of(project, Path(tandem).parent)
    assert includes and calls - includes
    return includes | calls


def test_no_modules_depend_on_each_other(dependencies):
    assert find_circle(dependencies) is None


def test_dependencies_point_down_the_layers(dependencies):
    assert against_the_layers(dependencies) == []


def test_a_circle_is_found(dependencies):
    assert find_circle(dependencies | {("core/support/memory", "core/terms/terms")})


@pytest.mark.parametrize(
    "pair", [("core/a", "sat/b"), ("sls/a", "theory/b"), ("theory/a", "sls/b"), ("sat/a", "../b")]
)
def test_a_dependency_against_the_layers_is_found(pair):
    assert against_the_layers({pair, ("front/a", "core/b")}) == [pair]
