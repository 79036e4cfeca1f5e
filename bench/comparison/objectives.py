"""The objectives of a script: finding them, asking a solver for their values, reading its reply."""

import re
from itertools import pairwise

from . import smtlib
from .syntax import Command, Term, symbol, text_of

OBJECTIVE_COMMANDS = (b"minimize", b"maximize", b"assert-soft")

_MENTION = re.compile(b"|".join(OBJECTIVE_COMMANDS))
_PRIORITY_FLAG = re.compile(r"(?:--|opt\.)priority=(\w+)")


def _group_of(soft: Command) -> bytes:
    return next((symbol(value) for key, value in pairwise(soft.arguments) if key == b":id"), b"")


def _senses(commands: list[Command]) -> list[str]:
    """In the order of get-objectives, where the soft constraints of one id are one objective."""
    senses: dict[bytes | int, str] = {}
    for command in smtlib.in_force(commands):
        if command.name in OBJECTIVE_COMMANDS:
            identity = _group_of(command) if command.name == b"assert-soft" else command.end
            senses[identity] = "max" if command.name == b"maximize" else "min"
    return list(senses.values())


def _priority(commands: list[Command], words: list[str]) -> str:
    choices = [flag[1] for word in words if (flag := _PRIORITY_FLAG.fullmatch(word))]
    for command in commands:
        match command.name == b"set-option" and command.arguments:
            case [b":opt.priority" | b":priority", bytes(name)] if name.isalpha():
                choices.append(name.decode())
    return choices[-1] if choices else "lex"


def has_objectives(script: bytes) -> bool:
    """At its first check."""
    if not _MENTION.search(script):
        return False
    commands, check = smtlib.split_at_first_check(script)
    return bool(check and _senses(commands))


def describe(script: bytes, words: list[str]) -> str:
    """As in "lex min max", for the solver that these words start."""
    commands, _ = smtlib.split_at_first_check(script)
    return " ".join([_priority(commands, words), *_senses(commands)])


def with_questions(script: bytes, tolerates_error: bool) -> bytes:
    """Z3 bounds the cost of soft constraints even without a model; only get-value tells that."""
    _, check = smtlib.split_at_first_check(script)
    end = check.end if check else len(script)
    return (
        script[:end] + b"(get-objectives)" + b"(get-value (true))" * tolerates_error + script[end:]
    )


def _ends(entry: Term) -> Term:
    match entry:
        case [*_, [b"interval", low, high]]:
            return [low, high]
        case [*_, value]:
            return [value, value]
    return entry


def read_outcome(output: bytes) -> tuple[str, bool]:
    """The first check's interval for each objective, as (LOW HIGH), and whether it left a model."""
    answer = smtlib.answers_in(output)[0][:1]
    if answer not in (["sat"], ["unknown"]):
        return "", False
    replies = smtlib.first_replies(output)
    entries = next((reply[1:] for reply in replies if reply[:1] == [b"objectives"]), [])
    intervals = b" ".join(text_of(_ends(entry)) for entry in entries).decode(errors="replace")
    has_model = answer == ["sat"] or next(replies, None) == [[b"true", b"true"]]
    return intervals, has_model and bool(intervals)
