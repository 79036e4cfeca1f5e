"""The little that an experiment must know about SMT-LIB text."""

import codecs
import re
from collections.abc import Iterator
from typing import NamedTuple

from .syntax import OPAQUE, Command, Term, commands, expressions

ANSWERS = ("sat", "unsat", "unknown")
LETTERS = {"sat": "s", "unsat": "u", "unknown": "?"}

_STATUS = re.compile(OPAQUE + rb"|\(\s*set-info\s+:status\s+(\w+)\s*\)")
_STATUS_OR_VERSION = re.compile(
    _STATUS.pattern + rb'|(\(\s*set-info\s+:smt-lib-version\s+["|]?[\w.]+["|]?\s*\))'
)
_STATUS_OR_CHECK = re.compile(_STATUS.pattern + rb"|(\(\s*check-sat)")
_MISLEADING = re.compile(
    OPAQUE + rb"|(\(\s*set-option\s+:(?:[\w.]+\.)?(?:random[-_])?seed\s+\d+\s*\)"
    rb'|\(\s*echo\s+"\s*(?:sat|unsat|unknown|timeout)\s*"\s*\))'
)
_ANSWER_LINE = re.compile(rb"^[ \t]*(?:sat|unsat|unknown)[ \t\r]*$", re.MULTILINE)
# The mark of UTF-32 comes first, since in little-endian order it begins with that of UTF-16.
_ENCODINGS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def decode(script: bytes) -> bytes:
    """Goes by the byte order mark alone, as Tandem does, since other solvers would refuse one."""
    for mark, encoding in _ENCODINGS.items():
        if script.startswith(mark):
            return script.decode(encoding).encode()
    return script.removeprefix(codecs.BOM_UTF8)


def strip_info(script: bytes) -> tuple[bytes, str]:
    """The script without :status and :smt-lib-version, and the status of its first check.

    Yices2 refuses a version that is newer than itself, and one that is given twice.
    """
    statuses: list[str] = []

    def replace(match: re.Match[bytes]) -> bytes:
        if match[1]:
            statuses.append(match[1].decode())
        return b"" if match[1] or match[2] else match[0]

    stripped = _STATUS_OR_VERSION.sub(replace, script)
    # Only in a script of one check can a :status that comes after it be meant for it.
    if statuses and len(of_checks := statuses_of_checks(script)) > 1:
        statuses = of_checks
    return stripped, statuses[0] if statuses and statuses[0] in ANSWERS else "unknown"


def strip_misleading(script: bytes) -> bytes:
    """Removes a seed, which would override the run's, and an echo that looks like an answer."""
    if b"seed" not in script and b"echo" not in script:
        return script
    return _MISLEADING.sub(lambda match: b"" if match[1] else match[0], script)


def statuses_of_checks(script: bytes) -> list[str]:
    """A :status speaks of the next check alone."""
    statuses, status = [], "unknown"
    for given, check in _STATUS_OR_CHECK.findall(script):
        if check:
            statuses.append(status)
            status = "unknown"
        elif given.decode() in ANSWERS:
            status = given.decode()
    return statuses


def answers_in(output: bytes) -> tuple[list[str], str]:
    """The answers before the first error, and that. Later ones are about some other formula."""
    answers: list[str] = []
    for line in output.decode(errors="replace").splitlines():
        if line.startswith("(error"):
            return answers, line[:200]
        if line.strip() in (*ANSWERS, "timeout"):
            answers.append(line.strip())
    return answers, ""


def letters(answers: list[str]) -> str:
    return "".join(LETTERS.get(answer, "?") for answer in answers)


def first_replies(output: bytes) -> Iterator[list[Term]]:
    """What is printed between the first answer and the second."""
    parts = _ANSWER_LINE.split(output, maxsplit=2)
    return expressions(parts[1] if parts[1:] else b"")


def split_at_first_check(script: bytes) -> tuple[list[Command], Command | None]:
    before: list[Command] = []
    for command in commands(script):
        if command.name.startswith(b"check-sat"):
            return before, command
        before.append(command)
    return before, None


def _levels(command: Command) -> int:
    match command.arguments:
        case [bytes(count)] if count.isdigit() and len(count) < 20:
            return int(count)
    return 1


def in_force(history: list[Command]) -> list[Command]:
    """Without pushes, pops and resets, and without what they have undone."""
    kept: list[tuple[int, Command]] = []
    level = 0
    for command in history:
        if command.name == b"push":
            level += _levels(command)
        elif command.name == b"pop":
            level = max(0, level - _levels(command))
            while kept and kept[-1][0] > level:
                kept.pop()
        elif command.name in (b"reset", b"reset-assertions"):
            level, keeps_settings = 0, command.name != b"reset"
            kept = [(0, one) for _, one in kept if keeps_settings and one.name.startswith(b"set-")]
        else:
            kept.append((level, command))
    return [command for _, command in kept]


class Declaration(NamedTuple):
    name: Term
    domain: list[Term]
    sort: Term


def declaration(command: Command) -> Declaration | None:
    """Of a constant or a function."""
    match command.name in (b"declare-const", b"declare-fun") and command.arguments:
        case [name, sort]:
            return Declaration(name, [], sort)
        case [name, list(domain), sort]:
            return Declaration(name, domain, sort)
    return None
