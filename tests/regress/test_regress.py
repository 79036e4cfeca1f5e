"""Runs each script of this folder, and compares its replies with the lines that start with `;>`.

A `...` in an expected line stands for any text.
"""

import re
import subprocess
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent
SCRIPTS = sorted(FOLDER.rglob("*.smt2"))


def expected_replies(script):
    return [line[3:] for line in script.read_text().splitlines() if line.startswith(";>")]


def matches(reply, expected):
    return re.fullmatch(".*".join(map(re.escape, expected.split("..."))), reply)


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: str(path.relative_to(FOLDER)))
def test_replies(tandem, script):
    run = subprocess.run(
        [tandem, "--timeout=120", script], capture_output=True, text=True, check=False
    )
    replies, expected = run.stdout.splitlines(), expected_replies(script)
    assert expected and not run.stderr
    assert len(replies) == len(expected), run.stdout
    assert [pair for pair in zip(replies, expected, strict=True) if not matches(*pair)] == []
