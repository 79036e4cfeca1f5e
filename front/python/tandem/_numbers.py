"""Exact numbers to and from text, and the roots of polynomials."""

import math
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from itertools import pairwise

from ._errors import TandemError

Rational = int | Fraction
_Polynomial = list[Fraction]  # from the constant up

_MOST_DIGITS = 100_000  # as in the solver


def integer_text(value: int) -> str:
    """By way of Decimal, since str refuses a long integer."""
    return str(value) if value.bit_length() < 2000 else str(Decimal(value))


def rational_text(value: Rational) -> str:
    """As "-12" or "1/3"."""
    numerator = integer_text(value.numerator)
    return numerator if value.denominator == 1 else f"{numerator}/{integer_text(value.denominator)}"


def decimal_text(value: Rational, places: int, is_exact: bool = True) -> str:
    """A question mark says that digits were cut off."""
    scaled, rest = divmod(abs(value) * 10**places, 1)
    digits = integer_text(int(scaled)).rjust(places + 1, "0")
    whole, fraction = digits[: len(digits) - places], digits[len(digits) - places :]
    fraction = fraction + "?" if rest or not is_exact else fraction.rstrip("0")
    return "-" * (value < 0) + whole + "." * bool(fraction.rstrip("?")) + fraction


def _read_decimal(text: str) -> Rational:
    if len(text) < 600 and text.isascii() and text.removeprefix("-").isdigit():
        return int(text)
    value = Decimal(text)
    if not value.is_finite() or abs(int(value.as_tuple().exponent)) > _MOST_DIGITS:
        raise InvalidOperation
    return Fraction(value)


def read_rational(text: str) -> Rational:
    """From "-12", "1/3", "0.25" or "1e-7"."""
    numerator, slash, denominator = text.partition("/")
    try:
        value = _read_decimal(numerator)
        return Fraction(value, _read_decimal(denominator)) if slash else value
    except ArithmeticError:
        raise TandemError(f"'{text[:80]}' is not a number") from None


def _evaluate(polynomial: _Polynomial, point: Fraction) -> Fraction:
    total = Fraction(0)
    for coefficient in reversed(polynomial):
        total = total * point + coefficient
    return total


def _remainder(dividend: _Polynomial, divisor: _Polynomial) -> _Polynomial:
    rest = list(dividend)
    while len(rest) >= len(divisor) or (rest and not rest[-1]):
        factor = rest.pop() / divisor[-1]
        for place, coefficient in enumerate(divisor[:-1] if factor else []):
            rest[len(rest) + 1 - len(divisor) + place] -= factor * coefficient
    return rest


def _sturm_chain(polynomial: _Polynomial) -> list[_Polynomial]:
    chain = [polynomial, [power * one for power, one in enumerate(polynomial)][1:]]
    while rest := _remainder(*chain[-2:]):
        chain.append([-one / abs(rest[-1]) for one in rest])
    return chain


def _sign_changes(chain: list[_Polynomial], point: Fraction) -> int:
    values = filter(None, (_evaluate(polynomial, point) for polynomial in chain))
    return sum((left < 0) != (right < 0) for left, right in pairwise(values))


@dataclass(frozen=True)
class Root:
    """An irrational number: which real root of an irreducible polynomial, counting up from 1."""

    coefficients: tuple[int, ...]  # from the constant up
    index: int

    def interval(self, width: Fraction) -> tuple[Fraction, Fraction]:
        """An open interval, at most so wide, that holds this root and no other."""
        polynomial = [*map(Fraction, self.coefficients)]
        chain = _sturm_chain(polynomial)
        bound = math.ceil(max(map(abs, polynomial)) / abs(polynomial[-1]))
        high = Fraction(2 << bound.bit_length())
        low, changes = -high, _sign_changes(chain, -high)
        while _sign_changes(chain, low) - _sign_changes(chain, high) > 1:
            middle = (low + high) / 2
            is_below = changes - _sign_changes(chain, middle) >= self.index
            low, high = (low, middle) if is_below else (middle, high)
        rises = _evaluate(polynomial, high) > 0
        while high - low > width:
            middle = (low + high) / 2
            is_below = (_evaluate(polynomial, middle) > 0) == rises
            low, high = (low, middle) if is_below else (middle, high)
        return low, high

    def decimal(self, places: int) -> str:
        """Every digit is that of the root."""
        width = Fraction(1, 10 ** (places + 2))
        while len(texts := {decimal_text(end, places, False) for end in self.interval(width)}) > 1:
            width *= width
        return texts.pop()
