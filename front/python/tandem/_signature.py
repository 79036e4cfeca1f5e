"""What the names of an SMT-LIB script mean: built-in functions, the logic and declarations."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial, reduce
from typing import Any, Self

from . import _operators as op
from ._builders import Abs, BoolVal, If
from ._errors import TandemError
from ._sorts import BOOL, BUILT_IN_SORTS, INT, REAL, SortRef
from ._terms import ExprRef, apply, convert, value_term

Meaning = Callable[..., Any]


def _applying(operator: op.Operator) -> Meaning:
    return lambda *terms: apply(operator, terms)


def _from_left(operator: op.Operator) -> Meaning:
    return lambda first, second, *rest: reduce(_applying(operator), (second, *rest), first)


def _negated(term: ExprRef) -> Any:
    is_number = term.py_value() is not None and term._sort is not BOOL
    return value_term(-term.py_value(), term._sort) if is_number else apply(op.NEGATE, (term,))


def _standard_power(left: ExprRef, right: ExprRef) -> Any:
    """SMT-LIB's `**` differs from `^` only in that the Int 0 to a negative power is 1 div 0."""
    power = apply(op.POWER, (left, right))
    base, exponent = power._arguments
    if power._sort is REAL or base._value or (exponent._value is not None and exponent._value >= 0):
        return power
    return If((base == 0) & (exponent < 0), apply(op.DIV, (1, 0)), power)


_BUILT_INS: dict[str, Meaning] = {one.name: _applying(one) for one in op.OPERATORS} | {
    "true": partial(BoolVal, True),
    "false": partial(BoolVal, False),
    "-": lambda *terms: apply(op.SUBTRACT, terms) if terms[1:] else _negated(*terms),
    "/": _from_left(op.DIVIDE),
    "div": _from_left(op.DIV),
    "rem": lambda left, right: If(right >= 0, left % right, -(left % right)),
    "abs": Abs,
    "to_real": lambda term: convert(term, REAL),
    "if": _applying(op.ITE),
    "iff": _applying(op.EQUAL),
    "implies": _applying(op.IMPLIES),
    "**": _standard_power,
}
_CORE = {"not", "and", "or", "xor", "=>", "ite", "=", "distinct"}
_ARITHMETIC = {"+", "-", "*", "<", "<=", ">", ">="}


class Logic:
    """Without a name, it is the logic of a script that sets none."""

    def __init__(self, name: str = "ALL") -> None:
        is_all = re.fullmatch(r"(QF_|HO_)?ALL.*|HORN", name) is not None
        self.has_integers = is_all or re.search("[LNE]IR?A|IDL", name) is not None
        self.has_reals = is_all or re.search("[LN]I?RA|RDL", name) is not None
        self.numerals = REAL if self.has_reals and not self.has_integers else INT

    def reserves(self, kind: str, name: str) -> bool:
        """A script may declare any other name, which hides a built-in such as `abs`."""
        if kind == "constant":
            return name in ("true", "false")
        if kind == "sort":
            return {"Bool": True, "Int": self.has_integers, "Real": self.has_reals}.get(name, False)
        if name in _ARITHMETIC:
            return self.has_integers or self.has_reals
        return name in _CORE or (name == "/" and self.has_reals)


@dataclass
class Signature:
    """Constants have a table of their own, so one may share its name with a function, as in Z3."""

    sorts: dict[str, SortRef] = field(default_factory=BUILT_IN_SORTS.copy)
    constants: dict[str, ExprRef] = field(default_factory=dict)
    functions: dict[str, Meaning] = field(default_factory=dict)
    # What the present script has declared. It may replace the meanings of earlier scripts only.
    own: set[tuple[str, str]] = field(default_factory=set)

    def __copy__(self) -> Self:
        return replace(self, **{name: table.copy() for name, table in vars(self).items()})

    def add(self, name: str, meaning: SortRef | ExprRef | Meaning, logic: Logic) -> None:
        """A second meaning for a name is an error, as a use could be meant for either."""
        kind = "constant" if isinstance(meaning, ExprRef) else "function"
        kind = "sort" if isinstance(meaning, SortRef) else kind
        table = getattr(self, f"{kind}s")
        if logic.reserves(kind, name) or ((kind, name) in self.own and table[name] is not meaning):
            raise TandemError(f"the {kind} '{name[:80]}' is already declared")
        table[name] = meaning
        self.own.add((kind, name))

    def call(self, name: str, terms: list[ExprRef], logic: Logic) -> Any:
        """The term for a name with these arguments, or with none."""
        if not terms and name in self.constants:
            return self.constants[name]
        if name in self.functions:
            return self.functions[name](*terms)
        if name not in _BUILT_INS:
            cause = (
                "takes no arguments" if name in self.constants else "is unknown or not supported"
            )
            raise TandemError(f"'{name[:80]}' {cause}")
        lacks_division = name == "/" and logic.has_integers and not logic.has_reals
        if lacks_division and any(one._sort is INT and one._value is None for one in terms):
            raise TandemError(
                "'/' divides reals, which this logic lacks; write 'div' for Int terms"
            )
        return _BUILT_INS[name](*terms)
