"""The value of an operator at values."""

import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from typing import Any

from . import _operators as op
from ._arrays import element_at, normal_value
from ._errors import TandemError
from ._library import library
from ._numbers import Root
from ._operators import Operator
from ._session import Session
from ._smtlib import Names
from ._sorts import BOOL
from ._terms import ExprRef, rebuild, value_term

_LONGEST_BITS = 1 << 20  # as in the solver
_SAT = 1


def _chain(relation: Callable[[Any, Any], bool]) -> Callable[..., bool]:
    return lambda *values: all(relation(*pair) for pair in pairwise(values))


def _product(*factors: Any) -> Any:
    if (
        sum(one.numerator.bit_length() + one.denominator.bit_length() - 2 for one in factors)
        > _LONGEST_BITS
    ):
        raise TandemError("the value is too long")
    return math.prod(factors)


_MEANINGS: dict[Operator, Callable[..., Any]] = {
    op.NOT: operator.not_,
    op.AND: lambda *values: all(values),
    op.OR: lambda *values: any(values),
    op.XOR: lambda *values: reduce(operator.xor, values),
    op.IMPLIES: lambda *values: values[-1] or not all(values[:-1]),
    op.EQUAL: _chain(operator.eq),
    op.DISTINCT: lambda *values: len(set(values)) == len(values),
    op.LESS: _chain(operator.lt),
    op.LESS_EQUAL: _chain(operator.le),
    op.GREATER: _chain(operator.gt),
    op.GREATER_EQUAL: _chain(operator.ge),
    op.ADD: lambda *values: sum(values),
    op.SUBTRACT: lambda first, *rest: first - sum(rest),
    op.NEGATE: operator.neg,
    op.MULTIPLY: _product,
    op.DIVIDE: operator.truediv,
    op.DIV: lambda dividend, divisor: (dividend - dividend % abs(divisor)) // divisor,
    op.MOD: lambda dividend, divisor: dividend % abs(divisor),
    op.TO_REAL: Fraction,
    op.TO_INT: math.floor,
    op.IS_INT: lambda value: value.denominator == 1,
}


def _ask_solver(term: ExprRef) -> ExprRef:
    """The library has the arithmetic of algebraic numbers."""
    session = Session(Names())
    session.handle(term)
    if session.interruptibly(lambda: library.tandem_check(session.pointer, None, 0)) != _SAT:
        raise TandemError("the value is too long, or of too high a degree")
    value: ExprRef = session.interruptibly(lambda: session.value(term))
    return value


def _shortcut(head: Operator, arguments: Sequence[ExprRef]) -> ExprRef | None:
    """What a connective comes to although some arguments have no value."""
    if head in op.QUANTIFIERS and arguments[0]._value is not None:
        return arguments[0]
    if head is op.ITE and arguments[0]._value is not None:
        return arguments[1 if arguments[0]._value else 2]
    if head in (op.AND, op.OR) and any(one._value is (head is op.OR) for one in arguments):
        return value_term(head is op.OR, BOOL)
    if head is op.IMPLIES and (arguments[0]._value is False or arguments[-1]._value is True):
        return value_term(True, BOOL)
    if (
        head in (op.ITE, op.EQUAL)
        and arguments[-1] is arguments[-2]
        and len(arguments) == 2 + (head is op.ITE)
    ):
        return arguments[1] if head is op.ITE else value_term(True, BOOL)
    return None


def reduce_term(term: ExprRef, head: Operator, arguments: Sequence[ExprRef]) -> ExprRef:
    """The term over these arguments, as a value if they all are. It is not a division by 0."""
    values = [argument._value for argument in arguments]
    result = _shortcut(head, arguments)
    if result is not None:
        return result
    if None in values or head in (op.STORE, op.CONSTANT_ARRAY):
        return rebuild(term, arguments)
    if head is op.SELECT:
        return element_at(*arguments)
    if head in (op.EQUAL, op.DISTINCT):
        # A term keeps its id only while something holds it.
        arguments = [*map(normal_value, arguments)]
        values = [argument._id for argument in arguments]
    if head is op.POWER or any(isinstance(one, Root) for one in values):
        return _ask_solver(rebuild(term, arguments))
    return value_term(_MEANINGS[head](*values), term._sort)
