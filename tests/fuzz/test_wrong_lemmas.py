"""Plants a wrong lemma in each theory module, and shows that --check-lemmas names it."""

import re
import shlex
import subprocess
from pathlib import Path

import pytest

from fuzz.generator import generate
from fuzz.judge import as_text

# The file, a pattern in it, what replaces that, and the source that must be blamed.
FAULTS = [
    (
        "theory/simplex/feasibility.c",
        r"FOR_EACH \(cell, &row->cells\) \{\n    Side",
        r"if (row->cells.count < 2) \g<0>",
        "the simplex",
    ),
    (
        "theory/arithmetic/bound_propagation.c",
        r"if \(summand->variable != target\)",
        "if (summand->variable < target)",
        "bound propagation",
    ),
    ("theory/integer/integer.c", r"below, -below\)", "below, below)", "integer reasoning"),
    (
        "theory/nonlinear/lemmas.c",
        r"\(lra, clause, 3\)",
        "(lra, clause + 1, 2)",
        "linearisation",
    ),
    (
        "core/cells/cell.c",
        r"  require_boundary\(cell, boundary, variable, 0\);",
        "",
        "an explanation of MCSat",
    ),
    (
        "theory/mcsat/learn.c",
        r"if \(is_redundant\(trail, literals\[i\]\)\)",
        "if (i == 0 && learner->clause.count > 2)",
        "the conflict analysis of MCSat",
    ),
    (
        "theory/benders/cut.c",
        r"  require_guard\(derivation->cut, row->guard\);",
        "",
        "a Benders cut",
    ),
    (
        "hybrid/split/tree.c",
        r"if \(--parent->open_children\)",
        "if (--parent->open_children > 1)",
        "the splitting tree",
    ),
]


def build_with_fault(project, tandem, source, text, folder):
    """The sanitized program, with one object replaced."""
    build = Path(tandem).parent
    flags = ["-fsanitize=address,undefined", f"-I{project}"]
    subprocess.run(
        ["cc", *flags, "-DNDEBUG", "-xc", "-c", "-", "-o", folder / "fault.o"],
        input=text,
        text=True,
        check=True,
    )
    layers = ["core", "sat", "theory", "sls", "hybrid", "front"]
    sources = [
        path
        for layer in layers
        for path in (project / layer).rglob("*")
        if path.suffix in (".c", ".cpp") and path != source
    ]
    objects = [f"{build / path.relative_to(project)}.o" for path in sources]
    cadical = re.search("CADICAL_LIBS := (.*)", (project / "build/deps/cadical.mk").read_text())[1]
    libraries = [*shlex.split(cadical), "-lflint", "-lgmp", "-larchive", "-lz"]
    subprocess.run(
        ["c++", *flags, folder / "fault.o", *objects, *libraries, "-o", folder / "faulty"],
        check=True,
    )
    return folder / "faulty"


@pytest.mark.parametrize(
    ("file", "pattern", "fault", "blamed"), FAULTS, ids=[one[0] for one in FAULTS]
)
def test_a_wrong_lemma_is_named(project, tandem, tmp_path, file, pattern, fault, blamed):
    source = project / file
    text, count = re.subn(pattern, fault, source.read_text())
    assert count > 0
    faulty = build_with_fault(project, tandem, source, text, tmp_path)
    engine = next((one for one in ("mcsat", "benders", "split") if one in blamed.lower()), "cdclt")
    options = {"check-lemmas": "true", "threads": "1", "timeout": "500"}
    for first in range(0, 3000, 50):
        scripts = [
            as_text(generate(seed, engines=[engine], options=options)[0])
            for seed in range(first, first + 50)
        ]
        reports = subprocess.run(
            [faulty], input="(reset)".join(scripts), capture_output=True, text=True
        ).stderr
        if f"from {blamed}, excludes a known model" in reports:
            return
    pytest.fail("the fault went unnoticed")
