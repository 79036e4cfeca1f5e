"""Programs for z3py print the same once their import is changed."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

PROGRAMS = sorted(Path(__file__).with_name("programs").glob("*.py"))


def output_of(source, project):
    environment = os.environ | {"PYTHONPATH": str(project / "build/python")}
    reply = subprocess.run(
        [sys.executable, "-c", source], capture_output=True, text=True, env=environment
    )
    assert (reply.returncode, reply.stderr) == (0, "")
    return reply.stdout


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda path: path.stem)
def test_both_imports_give_one_output(project, program):
    source = program.read_text()
    migrated = source.replace("from z3 import *", "from tandem import *")
    assert migrated != source
    assert output_of(migrated, project) == output_of(source, project) != ""


def test_the_readme_shows_what_its_program_prints(project):
    source = (project / "README.md").read_text().split("```python\n")[1].split("```")[0]
    promised = [line.partition("  # ")[2] for line in source.splitlines() if "print(" in line]
    assert output_of(source, project).splitlines() == promised
