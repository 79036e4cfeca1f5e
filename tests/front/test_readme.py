"""The commands of the pages that get a user started, as they are printed and in their order."""

import os
import re
import shutil
import subprocess
import sysconfig

import pytest


@pytest.fixture
def checkout(project, tmp_path):
    """A copy with the objects and the set-up of this build, so that make has only to link."""
    copy = tmp_path / "checkout"
    shutil.copytree(project, copy, ignore=shutil.ignore_patterns(".git", "build", "__pycache__"))
    for folder in ("deps", "release"):
        ignored = shutil.ignore_patterns("conda-*")
        shutil.copytree(project / "build" / folder, copy / "build" / folder, ignore=ignored)
    # Linking this program takes too long to repeat.
    shutil.copy2(project / "build/tandem", copy / "build")
    (copy / "build/venv").symlink_to((project / "build/venv").resolve())
    return copy


def test_every_line_works_and_prints_what_its_comment_says(checkout, tmp_path):
    names = ("README.md", "docs/installing.md", "docs/walkthroughs.md")
    pages = "".join((checkout / name).read_text() for name in names)
    blocks = re.findall(r"```sh\n(.*?)```", pages, re.S)
    # That one line is what runs this test.
    lines = [line for line in "".join(blocks).splitlines() if not line.startswith("make test")]
    script = "".join(
        f"{{ {line}\n}} >../output{number} || exit\n" for number, line in enumerate(lines)
    )
    environment = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("MAKE", "MFLAGS", "TANDEM"))
    }
    environment["DESTDIR"] = str(tmp_path / "root")
    # pip finds Dask and hatchling among the packages of the tests, and so downloads nothing. It
    # reads the value 0 as "no build isolation".
    environment["PYTHONPATH"] = sysconfig.get_path("purelib")
    environment |= {"PIP_NO_INDEX": "1", "PIP_NO_BUILD_ISOLATION": "0"}
    run = subprocess.run(
        ["bash", "-xc", script], cwd=checkout, env=environment, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr

    promised = []
    for number, line in enumerate(lines):
        if promise := re.search(r"#.*\bprints (\w+)", line):
            promised.append(promise[1])
            assert promise[1] in (tmp_path / f"output{number}").read_text().splitlines(), line
    assert {"sat", "unsat", "valid"} <= set(promised)
    assert list((tmp_path / "root").rglob("bin/tandem-check"))
