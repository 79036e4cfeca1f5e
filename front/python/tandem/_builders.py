"""The functions that make sorts, constants and terms, under z3py's names."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from . import _operators as op
from ._contexts import Context
from ._errors import TandemError
from ._numbers import read_rational
from ._operators import Operator
from ._sorts import BOOL, INT, REAL, SortRef, make_sort, serials
from ._terms import (
    ArithRef,
    BoolRef,
    ExprRef,
    FuncDeclRef,
    IntNumRef,
    RatNumRef,
    Term,
    apply,
    as_number,
    as_term,
    convert,
    declare,
    flatten,
    make,
    replace,
    value_term,
)

_Ctx = Context | None  # Terms belong to no context, so the functions here only accept one.
_Names = str | Iterable[str]
_Terms: TypeAlias = "Term | Iterable[Term] | Context"


def BoolSort(ctx: _Ctx = None) -> SortRef:
    """The sort of formulas."""
    return BOOL


def IntSort(ctx: _Ctx = None) -> SortRef:
    """The sort of the integers."""
    return INT


def RealSort(ctx: _Ctx = None) -> SortRef:
    """The sort of the reals."""
    return REAL


def _name_of(name: str | int) -> str:
    if not isinstance(name, str | int):
        raise TandemError(f"a name is a str or an int, not a {type(name).__name__}")
    return str(name) if isinstance(name, str) else f"k!{name}"


def DeclareSort(name: str, ctx: _Ctx = None) -> SortRef:
    """A sort whose elements can only be compared for equality."""
    return make_sort(_name_of(name))


def Function(name: str | int, *signature: SortRef | Iterable[SortRef]) -> FuncDeclRef:
    """An uninterpreted function. The last sort is that of its results."""
    sorts = flatten(signature)
    if not sorts or not all(isinstance(sort, SortRef) for sort in sorts):
        raise TandemError(f"'{name}' needs sorts such as IntSort(), and at least one")
    return declare(_name_of(name), tuple(sorts[:-1]), sorts[-1])


def Const(name: str | int, sort: SortRef) -> Any:
    """A constant. The same name and sort give the same one."""
    if not isinstance(sort, SortRef):
        raise TandemError(f"'{name}' needs a sort such as IntSort()")
    return make(declare(_name_of(name), (), sort), (), sort)


def Consts(names: _Names, sort: SortRef) -> list[Any]:
    """Constants for a list of names, or for a string of them with spaces between."""
    return [Const(name, sort) for name in (names.split() if isinstance(names, str) else names)]


def FreshConst(sort: SortRef, prefix: str = "c") -> Any:
    """A constant with a name that no other fresh one has."""
    return Const(f"{prefix}!{next(serials)}", sort)


def FreshFunction(*signature: SortRef | Iterable[SortRef]) -> FuncDeclRef:
    """A function with a name that no other fresh one has."""
    return Function(f"f!{next(serials)}", *signature)


def Bool(name: str | int, ctx: _Ctx = None) -> BoolRef:
    """A Bool constant. The same name gives the same one."""
    return Const(name, BOOL)


def Bools(names: _Names, ctx: _Ctx = None) -> list[BoolRef]:
    """Bool constants for a list of names, or for a string of them with spaces between."""
    return Consts(names, BOOL)


def BoolVector(prefix: str, sz: int, ctx: _Ctx = None) -> list[BoolRef]:
    """Bool constants named prefix__0, prefix__1 and so on."""
    return Consts((f"{prefix}__{place}" for place in range(sz)), BOOL)


def FreshBool(prefix: str = "b", ctx: _Ctx = None) -> BoolRef:
    """A Bool constant with a name that no other fresh one has."""
    return FreshConst(BOOL, prefix)


def Int(name: str | int, ctx: _Ctx = None) -> ArithRef:
    """An Int constant. The same name gives the same one."""
    return Const(name, INT)


def Ints(names: _Names, ctx: _Ctx = None) -> list[ArithRef]:
    """Int constants for a list of names, or for a string of them with spaces between."""
    return Consts(names, INT)


def IntVector(prefix: str, sz: int, ctx: _Ctx = None) -> list[ArithRef]:
    """Int constants named prefix__0, prefix__1 and so on."""
    return Consts((f"{prefix}__{place}" for place in range(sz)), INT)


def FreshInt(prefix: str = "x", ctx: _Ctx = None) -> ArithRef:
    """An Int constant with a name that no other fresh one has."""
    return FreshConst(INT, prefix)


def Real(name: str | int, ctx: _Ctx = None) -> ArithRef:
    """A Real constant. The same name gives the same one."""
    return Const(name, REAL)


def Reals(names: _Names, ctx: _Ctx = None) -> list[ArithRef]:
    """Real constants for a list of names, or for a string of them with spaces between."""
    return Consts(names, REAL)


def RealVector(prefix: str, sz: int, ctx: _Ctx = None) -> list[ArithRef]:
    """Real constants named prefix__0, prefix__1 and so on."""
    return Consts((f"{prefix}__{place}" for place in range(sz)), REAL)


def FreshReal(prefix: str = "b", ctx: _Ctx = None) -> ArithRef:
    """A Real constant with a name that no other fresh one has."""
    return FreshConst(REAL, prefix)


def BoolVal(val: object, ctx: _Ctx = None) -> BoolRef:
    """True or False as a term."""
    return value_term(bool(val), BOOL)


def _rational_of(value: "Term | str") -> int | Fraction:
    number = read_rational(value) if isinstance(value, str) else as_term(value)._value
    if not isinstance(number, int | Fraction):
        raise TandemError(f"{value!s:.80} is not a rational number")
    return number + 0


def IntVal(val: "Term | str", ctx: _Ctx = None) -> IntNumRef:
    """An integer as a term. A float is rounded toward 0."""
    number = _rational_of(val)
    if number % 1 and not isinstance(val, float):
        raise TandemError(f"{val!s:.80} is not an integer")
    return value_term(math.trunc(number), INT)


def RealVal(val: "Term | str", ctx: _Ctx = None) -> RatNumRef:
    """A rational as a term, from a number or from text such as "1/3". The float 0.1 is a tenth."""
    return value_term(_rational_of(val), REAL)


def RatVal(numerator: int | str, denominator: int | str, ctx: _Ctx = None) -> RatNumRef:
    """A fraction as a term."""
    if not _rational_of(denominator):
        raise TandemError("the denominator is 0")
    return RealVal(Fraction(_rational_of(numerator), _rational_of(denominator)))


Q = RatVal


def And(*formulas: _Terms) -> BoolRef:
    """That all hold. Here and in the like, lists and generators may stand for their items."""
    return apply(op.AND, flatten(formulas))


def Or(*formulas: _Terms) -> BoolRef:
    """That at least one holds."""
    return apply(op.OR, flatten(formulas))


def Not(formula: Term, ctx: _Ctx = None) -> BoolRef:
    """That it does not hold."""
    return apply(op.NOT, (formula,))


def mk_not(formula: BoolRef) -> BoolRef:
    """As Not, but it takes a negation away in place of adding one."""
    return formula.arg(0) if formula._head is op.NOT else Not(formula)


def Implies(premise: Term, conclusion: Term, ctx: _Ctx = None) -> BoolRef:
    """That the conclusion holds if the premise does."""
    return apply(op.IMPLIES, (premise, conclusion))


def Xor(left: Term, right: Term, ctx: _Ctx = None) -> BoolRef:
    """That exactly one of the two holds."""
    return apply(op.XOR, (left, right))


def If(condition: Term, then_term: Term, else_term: Term, ctx: _Ctx = None) -> Any:
    """One of two terms of any sort."""
    return apply(op.ITE, (condition, then_term, else_term))


def Distinct(*terms: _Terms) -> BoolRef:
    """That no two are equal."""
    return apply(op.DISTINCT, flatten(terms))


def _fold(operator: Operator, values: Sequence[Any]) -> Any:
    if any(isinstance(value, ExprRef) for value in values):
        return apply(operator, values)
    return sum(values) if operator is op.ADD else math.prod(values)


def Sum(*terms: _Terms) -> Any:
    """Their sum, which is one of Python's numbers if they all are."""
    return _fold(op.ADD, flatten(terms))


def Product(*terms: _Terms) -> Any:
    """Their product, which is one of Python's numbers if they all are."""
    return _fold(op.MULTIPLY, flatten(terms))


def Abs(term: Term) -> ArithRef:
    """The absolute value."""
    return abs(as_number(term))


def Sqrt(term: Term, ctx: _Ctx = None) -> ArithRef:
    """The square root, as a Real. That of a negative number is 0."""
    return apply(op.POWER, (term, Fraction(1, 2)))


def Cbrt(term: Term, ctx: _Ctx = None) -> ArithRef:
    """The cube root, as a Real."""
    return apply(op.POWER, (term, Fraction(1, 3)))


def ToReal(term: Term) -> ArithRef:
    """An Int as a Real."""
    return apply(op.TO_REAL, (term,))


def ToInt(term: Term) -> ArithRef:
    """A Real, rounded down."""
    return apply(op.TO_INT, (term,))


def IsInt(term: Term) -> BoolRef:
    """That a Real is whole."""
    return apply(op.IS_INT, (term,))


def count_true(relation: Operator, weighted: Iterable[tuple[Term, Term]], bound: Term) -> BoolRef:
    """Compares the weight of the true formulas with the bound.

    A bound that every choice meets gives True, so that a model leaves the formulas out as in z3py.
    """
    summands = [If(formula, weight, 0) for formula, weight in weighted]
    comparison: BoolRef = apply(relation, (Sum(summands), bound))
    sign = -1 if relation is op.GREATER_EQUAL else 1
    *weights, limit = [
        one.py_value() for one in (*(one.arg(1) for one in summands), as_number(bound))
    ]
    if relation is op.EQUAL or not all(isinstance(one, int) for one in (*weights, limit)):
        return comparison
    return (
        BoolVal(True) if sum(max(sign * one, 0) for one in weights) <= sign * limit else comparison
    )


def _count_among(relation: Operator, arguments: Sequence[_Terms]) -> BoolRef:
    *formulas, bound = flatten(arguments) or [None]
    return count_true(relation, [(formula, 1) for formula in formulas], convert(bound, INT))


def AtMost(*arguments: _Terms) -> BoolRef:
    """That at most so many of the formulas hold as the last argument says."""
    return _count_among(op.LESS_EQUAL, arguments)


def AtLeast(*arguments: _Terms) -> BoolRef:
    """That at least so many of the formulas hold as the last argument says."""
    return _count_among(op.GREATER_EQUAL, arguments)


def PbLe(weighted: Iterable[tuple[Term, int]], bound: int) -> BoolRef:
    """For pairs of a formula and its weight: that the true ones weigh at most so much."""
    return count_true(op.LESS_EQUAL, weighted, bound)


def PbGe(weighted: Iterable[tuple[Term, int]], bound: int) -> BoolRef:
    """For pairs of a formula and its weight: that the true ones weigh at least so much."""
    return count_true(op.GREATER_EQUAL, weighted, bound)


def PbEq(weighted: Iterable[tuple[Term, int]], bound: int, ctx: _Ctx = None) -> BoolRef:
    """For pairs of a formula and its weight: that the true ones weigh exactly so much."""
    return count_true(op.EQUAL, weighted, bound)


def substitute(term: Term, *pairs: tuple[ExprRef, Term] | Iterable[tuple[ExprRef, Term]]) -> Any:
    """Replaces the first term of each pair by the second, all at once.

    Of several pairs for one term, the first counts.
    """
    items: list[Any] = [*pairs]
    if len(items) == 1 and not (
        isinstance(items[0], tuple) and isinstance([*items[0], 0][0], ExprRef)
    ):
        items = [*items[0]]
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in items):
        raise TandemError("substitute takes pairs of terms")
    olds = [as_term(old) for old, _ in items]
    news = [convert(new, old._sort) for old, (_, new) in zip(olds, items, strict=True)]
    return replace(
        as_term(term), {old._id: new for old, new in [*zip(olds, news, strict=True)][::-1]}
    )
