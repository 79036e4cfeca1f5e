"""Runs the scripts of this folder under every engine. docs/testing.md describes their format."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest
from fuzz.generator import ENGINES

FOLDER = Path(__file__).parent
ANSWERS = ("sat", "unsat", "unknown")
# An incomplete engine spends all of this on each check that it cannot decide.
TICKS_FOR_OTHER_ENGINES = 200_000
END_OF_SCRIPT = "end of script"


@dataclass
class Script:
    name: str
    text: str
    replies: list[str]
    flags: list[str]
    engines: list[str]
    status: int


def read_script(name, text):
    replies = re.findall(r"^;> ?(.*)", text, re.M)
    settings = dict(line.split(":", 1) for line in re.findall(r"^;! *(.*)", text, re.M))
    has_answer = "sat" in replies or "unsat" in replies
    has_error = any(reply.startswith("(error") for reply in replies)
    engines = settings.pop("engines", " ".join(ENGINES) if has_answer else "none").split()
    flags, status = settings.pop("flags", "").split(), int(settings.pop("status", has_error))
    assert replies, f"{name} expects no reply"
    assert not settings, f"{name} has an unknown setting"
    assert engines == ["none"] or set(engines) <= set(ENGINES), f"{name} names an unknown engine"
    return Script(name, text, replies, flags, engines, status)


SCRIPTS = [
    read_script(str(path.relative_to(FOLDER)), path.read_text(encoding="utf-8"))
    for path in sorted(FOLDER.rglob("*.smt2"))
]


def matches(reply, expected):
    return re.fullmatch(".*".join(map(re.escape, expected.split("..."))), reply)


def agree(replies, expected):
    return len(replies) == len(expected) and all(map(matches, replies, expected))


def agree_but_for_unknown(replies, expected):
    """After an `unknown` there may be no model or core, so only the later answers are compared."""
    answers, wanted = ([one for one in lines if one in ANSWERS] for lines in (replies, expected))
    if len(answers) != len(wanted):
        return False
    if any(answer not in (one, "unknown") for answer, one in zip(answers, wanted, strict=True)):
        return False
    for place, (reply, one) in enumerate(zip(replies, expected, strict=False)):
        if reply == "unknown" != one:
            return agree(replies[:place], expected[:place])
    return agree(replies, expected)


def run(tandem, *arguments, text=None):
    command = [tandem, "--timeout=120", *arguments]
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)
    assert not done.stderr
    return done


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.name)
def test_replies(tandem, script):
    done = run(tandem, *script.flags, FOLDER / script.name)
    assert agree(done.stdout.splitlines(), script.replies), done.stdout
    assert done.returncode == script.status


@pytest.mark.parametrize("engine", ENGINES)
def test_an_engine_gives_the_same_replies_or_unknown(tandem, engine):
    """One process runs all the scripts, because starting one costs more than most scripts do."""
    scripts = [script for script in SCRIPTS if engine in script.engines]
    text = "".join(f'{script.text}\n(reset)(echo "{END_OF_SCRIPT}")\n' for script in scripts)
    done = run(tandem, f"--engine={engine}", f"--rlimit={TICKS_FOR_OTHER_ENGINES}", text=text)
    *outputs, rest = done.stdout.split(f"{END_OF_SCRIPT}\n")
    assert (len(outputs), rest) == (len(scripts), "")
    failures = {}
    for script, output in zip(scripts, outputs, strict=True):
        # Errors count their lines from the start of the batch.
        expected = [re.sub(r"line \d+", "line ...", reply) for reply in script.replies]
        if not agree_but_for_unknown(output.splitlines(), expected):
            failures[script.name] = output
    assert failures == {}
    assert {"sat", "unsat"} <= set(done.stdout.splitlines())


@pytest.mark.parametrize(
    ("replies", "is_right"),
    [
        ("sat 1 unsat unknown", True),
        ("unknown (error) unsat unknown", True),
        ("sat 1 unknown unknown", True),
        ("sat 2 unknown unknown", False),
        ("unsat (error) unsat unknown", False),
        ("unknown (error) sat unknown", False),
        ("sat 1 unsat sat", False),
        ("sat 1 unsat", False),
    ],
)
def test_only_unknown_may_take_the_place_of_an_answer(replies, is_right):
    assert agree_but_for_unknown(replies.split(), ["sat", "1", "unsat", "unknown"]) == is_right
