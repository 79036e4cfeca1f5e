"""What mk/python.mk installs on the system."""

import re
import shutil
import subprocess
import sys

import pytest


def rule(project, target):
    """The prerequisites and the recipe."""
    pattern = rf"^{re.escape(target)}:(.*)\n((?:\t.*\n)*)"
    return re.search(pattern, (project / "mk/python.mk").read_text(), re.M).groups()


@pytest.mark.parametrize("script", ["compare", "soften"])
def test_missing_packages_are_named(project, tmp_path, script):
    shutil.copytree(project / "bench", tmp_path / "bench")
    words = [sys.executable, "-S", tmp_path / "bench" / script]
    reply = subprocess.run(words, capture_output=True, text=True)
    assert reply.returncode == 2
    assert reply.stderr.endswith("psutil, xopen; run 'make bench-setup'\n")


def test_only_the_tests_need_the_test_packages(project):
    for target in ("bench-setup", "$(VENV)/bench-ready", "$(VENV)/pyvenv.cfg"):
        assert "$(DEPENDENCIES)" not in rule(project, target)[0]
    assert "$(DEPENDENCIES)/test-packages" in rule(project, "$(VENV)/test-ready")[0]


@pytest.mark.parametrize(
    ("python", "installed"), [("true", ""), ("false", "python3 python3-venv\n")]
)
def test_packages_are_installed_only_if_python_cannot_make_a_venv(lab, project, python, installed):
    (lab.folder / "mk").mkdir()
    lab.solver("mk/packages.sh", 'echo "$@"')
    lab.solver("python3", python)
    recipe = rule(project, "$(VENV)/pyvenv.cfg")[1].replace("\t@", "").replace("$(VENV)", "venv")
    reply = subprocess.run(
        ["/bin/sh", "-c", recipe],
        cwd=lab.folder,
        env={"PATH": str(lab.folder)},
        capture_output=True,
        text=True,
    )
    assert reply.stdout == installed
