"""The script with which a peer confirms a model."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from . import smtlib
from .objectives import OBJECTIVE_COMMANDS
from .syntax import Command, Term, symbol, text_of, tokens_of


@dataclass(frozen=True)
class _Model:
    definitions: dict[bytes, tuple[list[Term], Term]]  # by name, the parameters and the body
    elements: dict[bytes, Term]  # of declared sorts; by name, the sort


def _read_model(reply: list[Term]) -> _Model:
    model = _Model({}, {})
    for entry in reply:
        match entry:
            case [b"declare-fun", bytes(name), [], sort]:
                model.elements[name] = sort
            case [b"define-fun", name, list(parameters), _, body]:
                model.definitions.setdefault(symbol(name), (parameters, body))
    return model


def _declarations(commands: list[Command]) -> dict[bytes, int]:
    """Where each name is last declared. Earlier declarations were popped."""
    return {symbol(one.arguments[0]): one.end for one in commands if smtlib.declaration(one)}


def _declare_elements(names: Iterable[bytes], undeclared: dict[bytes, Term]) -> list[Term]:
    return [[b"declare-const", name, undeclared.pop(name)] for name in names if name in undeclared]


def _distinctions(model: _Model) -> list[Term]:
    by_sort: dict[bytes, list[Term]] = defaultdict(list)
    for name, sort in model.elements.items():
        by_sort[text_of(sort)].append(name)
    return [[b"assert", [b"distinct", *names]] for names in by_sort.values() if len(names) > 1]


def _under_model(commands: list[Command], model: _Model) -> list[bytes]:
    """A function's definition takes the place of its declaration. A constant gets an equation,
    which makes a fraction for an integer false, where a definition would be an error.
    """
    places = _declarations(commands)
    definitions = {places[name]: one for name, one in model.definitions.items() if name in places}
    undeclared = dict(model.elements)
    lines: list[Term] = []
    equations: list[Term] = []
    for command in commands:
        if command.end not in definitions:
            lines += [command.text] * (command.name not in OBJECTIVE_COMMANDS)
            continue
        (name, *_, sort), (parameters, body) = command.arguments, definitions[command.end]
        if parameters:
            # Only here are the sorts of its elements sure to be declared.
            lines += _declare_elements(tokens_of(body), undeclared)
            lines.append([b"define-fun", name, parameters, sort, body])
        else:
            lines.append(command.text)
            equations.append([b"assert", [b"=", name, body]])
    lines += _declare_elements(model.elements, undeclared)
    return [text_of(line) for line in [*lines, *_distinctions(model), *equations]]


def model_check_script(script: bytes, output: bytes) -> bytes | None:
    """A script that is sat if the printed model satisfies the first check; None without a model,
    or if it leaves out a declared name.

    No script declares the tables for division by zero and the like, so they stay open: the model
    passes if it holds for some choice of those functions.
    """
    reply = next((one for one in smtlib.first_replies(output) if one[:1] != [b"error"]), None)
    if reply is None:
        return None
    model = _read_model(reply)
    commands, check = smtlib.split_at_first_check(script)
    if _declarations(smtlib.in_force(commands)).keys() - model.definitions.keys():
        return None
    return b"\n".join([*_under_model(commands, model), check.text if check else b"(check-sat)"])
