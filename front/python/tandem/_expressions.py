"""S-expressions, as the solver's replies and SMT-LIB scripts have them."""

import re
from collections.abc import Iterator
from typing import TypeAlias

from ._errors import TandemError
from ._numbers import Root, read_rational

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


def _coefficients(polynomial: Expression) -> dict[int, int]:
    """By power, from the solver's form of a polynomial in x."""
    if isinstance(polynomial, str):
        return {1: 1} if polynomial == "x" else {0: int(read_rational(polynomial))}
    head, *operands = polynomial
    if head == "^":
        return {int(str(operands[1])): 1}
    parts = [*map(_coefficients, operands)]
    if head == "+":
        return {power: factor for part in parts for power, factor in part.items()}
    scale = -1 if head == "-" else parts[0][0]
    return {power: scale * factor for power, factor in parts[-1].items()}


def read_root(polynomial: Expression, index: Expression) -> Root:
    """From the operands of `root-obj`, as the solver prints them."""
    by_power = _coefficients(polynomial)
    return Root(
        tuple(by_power.get(power, 0) for power in range(max(by_power) + 1)), int(str(index))
    )
