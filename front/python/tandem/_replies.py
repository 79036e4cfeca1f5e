"""The values that the library prints, as terms."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from . import _operators as op
from ._arrays import K, Store, normal_value
from ._numbers import Rational, Root, read_rational
from ._operators import Operator
from ._sorts import BOOL, INT, REAL, ArraySortRef, SortRef
from ._terms import ExprRef, FuncDeclRef, value_term

_TOKEN = re.compile(r"[()]|\|[^|]*\||[^\s()|]+")

_Form: TypeAlias = "str | list[_Form]"

_DIVISIONS = {"div0": (op.DIV, INT), "mod0": (op.MOD, INT), "/0": (op.DIVIDE, REAL)}


class Table(NamedTuple):
    """A function in a model."""

    rows: list[tuple[list[ExprRef], ExprRef]]  # points and their results
    otherwise: ExprRef


def _nested(text: str) -> _Form:
    stack: list[list[_Form]] = [[]]
    for token in _TOKEN.findall(text):
        if token == "(":
            stack.append([])
        else:
            item = stack.pop() if token == ")" else token
            stack[-1].append(item)
    return stack[0][0]


def _rational(form: _Form) -> Rational:
    if isinstance(form, str):
        return read_rational(form)
    operands = [*map(_rational, form[1:])]
    return -operands[0] if form[0] == "-" else Fraction(*operands)


def _coefficients(polynomial: _Form) -> dict[int, int]:
    """By power, of a polynomial in x."""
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


def _root(polynomial: _Form, index: _Form) -> Root:
    by_power = _coefficients(polynomial)
    return Root(
        tuple(by_power.get(power, 0) for power in range(max(by_power) + 1)), int(str(index))
    )


def _array(form: _Form, sort: ArraySortRef) -> Any:
    entries = []
    while form[0] == "store":
        entries.append((_value(form[2], sort._index), _value(form[3], sort._element)))
        form = form[1]
    array = K(sort._index, _value(form[1], sort._element))
    for index, element in reversed(entries):
        array = Store(array, index, element)
    return normal_value(array)


def _value(form: _Form, sort: SortRef) -> Any:
    if isinstance(sort, ArraySortRef):
        return _array(form, sort)
    if sort is BOOL:
        return value_term(form == "true", BOOL)
    if not sort._kind:
        return value_term(f"{sort._name}!val!{str(form).rpartition('!')[2].rstrip('|')}", sort)
    if form[0] == "root-obj":
        return value_term(_root(form[1], form[2]), REAL)
    return value_term(_rational(form), sort)


def read_value(text: str, sort: SortRef) -> Any:
    """From the words of tandem_value."""
    return _value(_nested(text) if text.startswith("(") else text, sort)


def _table(body: _Form, domain: Sequence[SortRef], result: SortRef) -> Table:
    rows = []
    while body[0] == "ite":
        equations = body[1][1:] if body[1][0] == "and" else [body[1]]
        point = [_value(one[2], sort) for one, sort in zip(equations, domain, strict=True)]
        rows.append((point, _value(body[2], result)))
        body = body[3]
    return Table(rows, _value(body, result))


def read_model(
    text: str, named: Mapping[str, FuncDeclRef | SortRef]
) -> tuple[dict[FuncDeclRef | Operator, Table], list[ExprRef]]:
    """From the words of get-model: the tables, and the elements of the sorts that are finite."""
    tables: dict[FuncDeclRef | Operator, Table] = {}
    elements = []
    for form in _nested(text):
        if form[0] == "forall" and isinstance(
            sort := named[str(form[1][0][1]).strip("|")], SortRef
        ):
            equations = form[2][1:] if form[2][0] == "or" else [form[2]]
            elements += [_value(one[2], sort) for one in equations]
        elif form[0] == "define-fun" and form[2]:
            name = str(form[1]).strip("|")
            if isinstance(function := named.get(name), FuncDeclRef):
                tables[function] = _table(form[4], function._domain, function._range)
            else:
                division, sort = _DIVISIONS[name]
                tables[division] = _table(form[4], [sort], sort)
    return tables, elements
