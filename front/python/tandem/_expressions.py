"""S-expressions, as the solver's replies and SMT-LIB scripts have them."""

import re
from collections.abc import Iterator
from typing import TypeAlias

from ._errors import TandemError

_TOKEN = re.compile(r'\s+|;[^\n\r]*|([()]|"(?:[^"]|"")*"|\|[^|]*\||[^\s()";|]+|.)', re.DOTALL)


class Form(list["Expression"]):
    """What stands between two parentheses, of which the first is at `offset`."""

    __slots__ = ("offset",)
    offset: int


Expression: TypeAlias = str | Form


def error_at(text: str, offset: int, cause: object) -> TandemError:
    """Names the line and the column."""
    line, column = text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)
    return TandemError(f"line {line} column {column}: {cause}")


def read_forms(text: str) -> Iterator[Form]:
    """Those of the outermost level. A quoted symbol keeps its bars."""
    stack: list[Form] = []
    for found in _TOKEN.finditer(text):
        token = found[1]
        if token == "(":
            stack.append(Form())
            stack[-1].offset = found.start()
        elif token and (not stack or token in ('"', "|")):
            raise error_at(text, found.start(), f"unexpected {token[:80]}")
        elif token == ")" and len(stack) == 1:
            yield stack.pop()
        elif token:
            item = stack.pop() if token == ")" else token
            stack[-1].append(item)
    if stack:
        raise error_at(text, stack[0].offset, "the text ends inside this command")
