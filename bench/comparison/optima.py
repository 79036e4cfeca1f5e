"""Comparing the intervals that two runs give for the objectives of one file."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from .results import Row
from .syntax import Term, expressions, text_of, tokens_of

_NUMERAL = re.compile(rb"-?\d+(\.\d+)?")
_ZERO, _ONE = Fraction(0), Fraction(1)
_UNITS = {b"oo": (_ONE, _ZERO, _ZERO), b"epsilon": (_ZERO, _ZERO, _ONE)}

# The factors of oo, 1 and epsilon, which as a tuple compare in the right way.
_Number = tuple[Fraction, ...]


def _scaled(number: _Number, factor: Fraction) -> _Number:
    return tuple(part * factor for part in number)


def _sum(numbers: list[_Number]) -> _Number:
    return tuple(sum(parts, _ZERO) for parts in zip(*numbers, strict=True))


def _evaluate(term: Term) -> _Number:
    match term:
        case bytes() if term in _UNITS:
            return _UNITS[term]
        case bytes() if _NUMERAL.fullmatch(term):
            # By way of Decimal, since int refuses more than 4,300 digits.
            return _ZERO, Fraction(Decimal(term.decode())), _ZERO
        case [b"+", first, *rest]:
            return _sum([_evaluate(part) for part in [first, *rest]])
        case [b"-", operand]:
            return _scaled(_evaluate(operand), -_ONE)
        case [b"*", factor, operand]:
            return _scaled(_evaluate(operand), _rational(factor))
        case [b"/", dividend, divisor]:
            return _scaled(_evaluate(dividend), 1 / _rational(divisor))
    raise ValueError("not a number")


def _rational(term: Term) -> Fraction:
    infinite, rational, infinitesimal = _evaluate(term)
    if infinite or infinitesimal:
        raise ValueError("not a rational")
    return rational


def _value(term: Term) -> tuple[Fraction | float, int] | bytes:
    """A point and the side from which it is approached; else, as for a root-obj, the text.

    The size of a factor of oo or epsilon depends on the solver, and means nothing.
    """
    try:
        infinite, rational, infinitesimal = _evaluate(term)
    except (ValueError, ZeroDivisionError, RecursionError):
        return text_of(term)
    if infinite:
        return math.inf if infinite > 0 else -math.inf, 0
    return rational, (infinitesimal > 0) - (infinitesimal < 0)


def _is_below(one: Term, other: Term) -> bool:
    """False if the order is not known."""
    left, right = _value(one), _value(other)
    return isinstance(left, tuple) and isinstance(right, tuple) and left < right


def _is_at_most(one: Term, other: Term) -> bool:
    return _value(one) == _value(other) or _is_below(one, other)


@dataclass(frozen=True)
class Interval:
    low: Term
    high: Term
    is_maximised: bool

    @property
    def is_proven(self) -> bool:
        return _value(self.low) == _value(self.high)

    @property
    def is_attained(self) -> bool:
        return self.is_proven and _UNITS.keys().isdisjoint(tokens_of(self.low))

    def excludes(self, other: "Interval") -> bool:
        if self.is_proven and other.is_proven:
            return _value(self.low) != _value(other.low)
        return _is_below(self.high, other.low) or _is_below(other.high, self.low)

    def is_as_good_as(self, other: "Interval") -> bool:
        if self.is_maximised:
            return _is_at_most(other.low, self.low)
        return _is_at_most(self.high, other.high)

    def __str__(self) -> str:
        term: Term = self.low if self.is_proven else [b"interval", self.low, self.high]
        return text_of(term).decode()


def _intervals(row: Row) -> list[Interval]:
    """None of them, unless there is one for each objective."""
    senses = row.objectives.split()[1:]
    pairs = [ends for ends in expressions(row.intervals.encode()) if len(ends) == 2]
    if len(pairs) != len(senses):
        return []
    return [
        Interval(low, high, sense == "max")
        for (low, high), sense in zip(pairs, senses, strict=True)
    ]


def comparable(one: Row, other: Row) -> Iterator[tuple[Interval, Interval]]:
    """The intervals of the first objectives, as far as both runs faced the same question."""
    priorities = {row.objectives.partition(" ")[0] for row in (one, other)}
    pairs = list(zip(_intervals(one), _intervals(other), strict=False))
    # Any point of the front is a right answer.
    if "pareto" in priorities and len(pairs) > 1:
        return
    for left, right in pairs:
        yield left, right
        is_settled = left.is_attained and right.is_attained and not left.excludes(right)
        if priorities != {"box"} and not (priorities == {"lex"} and is_settled):
            return


def is_best(row: Row, runs: list[Row]) -> bool:
    """Whether it has a model, and no other run has a better one."""
    return bool(row.has_model) and all(
        own.is_as_good_as(theirs)
        for other in runs
        if other.has_model
        for own, theirs in comparable(row, other)
    )
