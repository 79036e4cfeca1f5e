"""Terms as a shared graph, with z3py's operators and conversions."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from . import _operators as op
from ._contexts import Context
from ._errors import TandemError
from ._graph import ArrayValue, Declaration, Node, Value, Variable, postorder
from ._infix import infix
from ._numbers import Rational, Root, decimal_text, rational_text, read_rational
from ._operators import Operands, Operator
from ._smtlib import Names, Printer, term_text
from ._sorts import (
    BOOL,
    BUILT_IN_SORTS,
    INT,
    REAL,
    ArraySortRef,
    AstRef,
    SortRef,
    interned,
    serials,
)

Term: TypeAlias = "ExprRef | bool | int | float | Fraction | Decimal"


class FuncDeclRef(Declaration):
    """A declared function or constant, or a built-in operator. Calling it gives a term."""

    __slots__ = ("_kind", "_operator")
    _kind: int
    _operator: Operator | None

    __hash__ = AstRef.__hash__

    def __eq__(self, other: object) -> bool:
        """It differs from every term, whose own `==` would try to build an equation."""
        return self is other

    def __repr__(self) -> str:
        if self._operator is op.DISTINCT:
            return "Distinct"
        return self._operator.shown.strip() if self._operator else self._name

    def __call__(self, *arguments: Term | Iterable[Term]) -> Any:
        values = flatten(arguments)
        if self._operator and self._operator is not op.CONSTANT_ARRAY:
            return apply(self._operator, values)
        if self._kind not in (op.KIND_UNINTERPRETED, op.CONSTANT_ARRAY.kind):
            raise TandemError(f"{self} is the declaration of a value, and cannot be called")
        if len(values) != len(self._domain):
            raise TandemError(f"{self} takes {len(self._domain)} arguments, not {len(values)}")
        return make(self._operator or self, tuple(map(convert, values, self._domain)), self._range)

    def name(self) -> str:
        """As it was declared."""
        return self._name

    def kind(self) -> int:
        """One of the constants such as Z3_OP_ADD and Z3_OP_UNINTERPRETED."""
        return self._kind

    def arity(self) -> int:
        """The number of its parameters."""
        return len(self._domain)

    def domain(self, place: int) -> SortRef:
        """The sort of a parameter."""
        return self._domain[place]

    def range(self) -> SortRef:
        """The sort of its results."""
        return self._range

    def params(self) -> list[Any]:
        """Empty, since no operator of this package has indices."""
        return []

    def sexpr(self) -> str:
        """In SMT-LIB."""
        return Printer([], Names()).declaration(self)


class ExprRef(Node):
    """A term. `==` and `!=` build formulas; `eq` compares structure."""

    __slots__ = ()
    _head: Operator | FuncDeclRef | Variable | None
    _arguments: tuple[ExprRef, ...]

    __hash__ = AstRef.__hash__

    def __eq__(self, other: object) -> BoolRef:  # type: ignore[override]
        return _binary(op.EQUAL, self, other)

    def __ne__(self, other: object) -> BoolRef:  # type: ignore[override]
        return _binary(op.DISTINCT, self, other)

    def __bool__(self) -> bool:
        if isinstance(self._value, bool):
            return self._value
        if self._head is op.EQUAL and len(self._arguments) == 2:
            return self._arguments[0] is self._arguments[1]
        raise TandemError("a symbolic term has no truth value; use And, Or, Not and If")

    def __repr__(self) -> str:
        return infix(self)

    def sexpr(self) -> str:
        """In SMT-LIB."""
        return term_text(self, Names())

    def sort(self) -> SortRef:
        """Bool, Int, Real, an array sort or a declared sort."""
        return self._sort

    def sort_kind(self) -> int:
        """The kind of its sort."""
        return self._sort._kind

    def decl(self) -> FuncDeclRef:
        """Its operator, function or constant."""
        head, domain = self._head, tuple(one._sort for one in self._arguments)
        if isinstance(head, FuncDeclRef):
            return head
        if isinstance(head, Variable) or head in op.QUANTIFIERS:
            raise TandemError("a quantifier or a bound variable has no declaration")
        if head:
            return declare(
                "if" if head is op.ITE else head.name, domain, self._sort, head.kind, head
            )
        if isinstance(self._value, bool):
            kind = op.KIND_TRUE if self._value else op.KIND_FALSE
            return declare(str(self._value).lower(), (), BOOL, kind)
        if isinstance(self._value, str):
            return declare(self._value, (), self._sort)
        kind = op.KIND_ROOT if isinstance(self._value, Root) else op.KIND_NUMBER
        return declare(self._sort._name, (), self._sort, kind)

    def kind(self) -> int:
        """The kind of its declaration."""
        return self.decl()._kind

    def children(self) -> list[Any]:
        """Its arguments."""
        return list(self._arguments)

    def num_args(self) -> int:
        """The number of its arguments."""
        return len(self._arguments)

    def arg(self, place: int) -> Any:
        """One of its arguments."""
        return self._arguments[place]

    def update(self, *arguments: Term) -> Any:
        """Its operator or function over other arguments."""
        return self.decl()(*arguments)

    def params(self) -> list[Any]:
        """Those of its declaration."""
        return self.decl().params()

    def py_value(self) -> Any:
        """A bool, int or Fraction if the term is such a value, and else None."""
        return None if isinstance(self._value, Root | str | ArrayValue) else self._value


class BoolRef(ExprRef):
    """A formula. In a sum or a product it counts as 1 or 0."""

    __slots__ = ()

    def __and__(self, other: Term) -> BoolRef:
        return apply(op.AND, (self, other))

    def __or__(self, other: Term) -> BoolRef:
        return apply(op.OR, (self, other))

    def __xor__(self, other: Term) -> BoolRef:
        return apply(op.XOR, (self, other))

    def __invert__(self) -> BoolRef:
        return apply(op.NOT, (self,))

    def __add__(self, other: Term) -> ArithRef:
        return _binary(op.ADD, self, other)

    def __mul__(self, other: Term) -> ArithRef:
        factor = as_term(other)
        if factor._sort is BOOL:
            factor = convert(factor, INT)
        return apply(op.ITE, (self, factor, 0))

    __rand__, __ror__, __rxor__, __radd__, __rmul__ = __and__, __or__, __xor__, __add__, __mul__


class QuantifierRef(BoolRef):
    """A formula from ForAll or Exists."""

    __slots__ = ()

    def is_forall(self) -> bool:
        """Whether it is universal."""
        return self._head is op.FORALL

    def is_exists(self) -> bool:
        """Whether it is existential."""
        return self._head is op.EXISTS

    def is_lambda(self) -> bool:
        """False, since this package has no such terms."""
        return False

    def num_vars(self) -> int:
        """The number of its variables."""
        return len(self._arguments) - 1

    def var_name(self, place: int) -> str:
        """The name of one of its variables."""
        return variable_of(self._arguments[1:][place])._name

    def var_sort(self, place: int) -> SortRef:
        """The sort of one of its variables."""
        return self._arguments[1:][place]._sort

    def num_patterns(self) -> int:
        """0, since patterns are not kept."""
        return 0

    num_no_patterns = num_patterns

    def body(self) -> Any:
        """With Var(0) for its last variable, Var(1) for the one before, and so on outward."""
        body, *bound = self._arguments
        body = replace(
            body,
            {
                term._id: variable(head._place + len(bound), term._sort)
                for term in postorder([body])
                if isinstance(head := term._head, Variable) and not head._height
            },
        )
        own = {one._id: variable(place, one._sort) for place, one in enumerate(bound[::-1])}
        # A substitution may have brought in a quantifier that hides these variables.
        hiding = {
            term._id: term
            for term in postorder([body])
            if term._head in op.QUANTIFIERS and any(one._id in own for one in term._arguments[1:])
        }
        return replace(body, own | hiding)

    def children(self) -> list[Any]:
        """Its body."""
        return [self.body()]

    def num_args(self) -> int:
        """1, for its body."""
        return 1

    def arg(self, place: int) -> Any:
        """Its body, for the place 0."""
        return self.children()[place]


def _division_of(dividend: Term, divisor: Term) -> Any:
    difference = _binary(op.SUBTRACT, dividend, divisor)  # it has the operands in their common sort
    if difference is NotImplemented:
        return difference
    return apply(op.DIVIDE if difference._sort is REAL else op.DIV, difference._arguments)


class ArithRef(ExprRef):
    """An Int or a Real. Between integers, `/` is SMT-LIB's div and `%` its mod."""

    __slots__ = ()

    def __add__(self, other: Term) -> ArithRef:
        return _binary(op.ADD, self, other)

    def __radd__(self, other: Term) -> ArithRef:
        return _binary(op.ADD, other, self)

    def __sub__(self, other: Term) -> ArithRef:
        return _binary(op.SUBTRACT, self, other)

    def __rsub__(self, other: Term) -> ArithRef:
        return _binary(op.SUBTRACT, other, self)

    def __mul__(self, other: Term) -> ArithRef:
        return other * self if isinstance(other, BoolRef) else _binary(op.MULTIPLY, self, other)

    def __rmul__(self, other: Term) -> ArithRef:
        return _binary(op.MULTIPLY, other, self)

    def __truediv__(self, other: Term) -> ArithRef:
        return _division_of(self, other)

    def __rtruediv__(self, other: Term) -> ArithRef:
        return _division_of(other, self)

    def __mod__(self, other: Term) -> ArithRef:
        return _binary(op.MOD, self, other)

    def __rmod__(self, other: Term) -> ArithRef:
        return _binary(op.MOD, other, self)

    def __pow__(self, other: Term) -> ArithRef:
        return _binary(op.POWER, self, other)

    def __rpow__(self, other: Term) -> ArithRef:
        return _binary(op.POWER, other, self)

    def __neg__(self) -> ArithRef:
        return apply(op.NEGATE, (self,))

    def __pos__(self) -> ArithRef:
        return self

    def __abs__(self) -> ArithRef:
        return apply(op.ITE, (self > 0, self, -self))

    def __lt__(self, other: Term) -> BoolRef:
        return _binary(op.LESS, self, other)

    def __le__(self, other: Term) -> BoolRef:
        return _binary(op.LESS_EQUAL, self, other)

    def __gt__(self, other: Term) -> BoolRef:
        return _binary(op.GREATER, self, other)

    def __ge__(self, other: Term) -> BoolRef:
        return _binary(op.GREATER_EQUAL, self, other)

    def is_int(self) -> bool:
        """Whether its sort is Int."""
        return self._sort is INT

    def is_real(self) -> bool:
        """Whether its sort is Real."""
        return self._sort is REAL


class _Numeral(ArithRef):
    __slots__ = ()
    _value: Rational

    def __int__(self) -> int:
        return self.as_long()

    def __float__(self) -> float:
        return float(self._value)

    def as_long(self) -> int:
        """The value, which must be whole."""
        if self._value.denominator != 1:
            raise TandemError(f"{self} is not an integer")
        return self._value.numerator

    def as_fraction(self) -> Fraction:
        """The value."""
        return Fraction(self._value)

    def as_string(self) -> str:
        """As "-12" or "1/3"."""
        return rational_text(self._value)

    def as_decimal(self, precision: int) -> str:
        """With at most so many places, and a question mark if there are more."""
        return decimal_text(self._value, precision)


class IntNumRef(_Numeral):
    """A value of sort Int."""

    __slots__ = ()


class RatNumRef(_Numeral):
    """A rational value of sort Real."""

    __slots__ = ()

    def is_int_value(self) -> bool:
        """Whether it is whole."""
        return self._value.denominator == 1

    def numerator(self) -> IntNumRef:
        """In lowest terms."""
        return value_term(self._value.numerator, INT)

    def denominator(self) -> IntNumRef:
        """In lowest terms."""
        return value_term(self._value.denominator, INT)

    def numerator_as_long(self) -> int:
        """In lowest terms."""
        return self._value.numerator

    def denominator_as_long(self) -> int:
        """In lowest terms."""
        return self._value.denominator


class AlgebraicNumRef(ArithRef):
    """An irrational value: a real root of a polynomial."""

    __slots__ = ()
    _value: Root

    def __float__(self) -> float:
        precision = 20
        while len(ends := {float(end) for end in self.interval(precision)}) > 1:
            precision *= 2
        return ends.pop()

    def poly(self) -> list[IntNumRef]:
        """The coefficients of its minimal polynomial, from the constant up."""
        return [value_term(coefficient, INT) for coefficient in self._value.coefficients]

    def index(self) -> int:
        """Which real root it is, counting up from 1."""
        return self._value.index

    def interval(self, precision: int = 10) -> tuple[Fraction, Fraction]:
        """Ends, at most 10**-precision apart, between which lies this root and no other."""
        return self._value.interval(Fraction(10) ** -precision)

    def approx(self, precision: int = 10) -> RatNumRef:
        """A rational that is above it by less than 10**-precision."""
        return value_term(self.interval(precision)[1], REAL)

    def as_decimal(self, precision: int) -> str:
        """With so many places and a question mark."""
        return self._value.decimal(precision)


class ArrayRef(ExprRef):
    """An array. `a[i]` reads it."""

    __slots__ = ()
    _sort: ArraySortRef

    __iter__ = None  # or else `__getitem__` would give elements without end

    def __getitem__(self, index: Term) -> Any:
        return apply(op.SELECT, (self, index))

    def domain(self) -> SortRef:
        """The sort of its indices."""
        return self._sort._index

    def range(self) -> SortRef:
        """The sort of its elements."""
        return self._sort._element


_ARRAY_VALUE = ArrayValue()
_FIXED_SORTS = {Operands.BOOLEANS: BOOL, Operands.INTEGERS: INT, Operands.REALS: REAL}
_CLASSES = {BOOL._id: BoolRef, INT._id: ArithRef, REAL._id: ArithRef}


def declare(
    name: str,
    domain: tuple[SortRef, ...],
    result: SortRef,
    kind: int = op.KIND_UNINTERPRETED,
    operator: Operator | None = None,
) -> FuncDeclRef:
    """The same arguments give the same declaration."""
    key = (name, kind, result._id, *[sort._id for sort in domain])
    found: FuncDeclRef | None = interned.find(key)
    if found is None:
        found = object.__new__(FuncDeclRef)
        found._id, found._name, found._kind, found._operator = next(serials), name, kind, operator
        found._domain, found._range = domain, result
        found = interned.keep(key, found)
    return found


def make(
    head: Operator | FuncDeclRef | Variable, arguments: tuple[ExprRef, ...], sort: SortRef
) -> Any:
    """For arguments that have the right sorts."""
    key = (id(head), sort._id, *[argument._id for argument in arguments])
    term = interned.find(key)
    if term is None:
        is_array = isinstance(sort, ArraySortRef)
        kind = ArrayRef if is_array else _CLASSES.get(sort._id, ExprRef)
        term = object.__new__(QuantifierRef if head in op.QUANTIFIERS else kind)
        term._id, term._head, term._arguments = next(serials), head, arguments
        term._sort, term._value = sort, None
        builds_array = is_array and head in (op.STORE, op.CONSTANT_ARRAY)
        if builds_array and all(argument._value is not None for argument in arguments):
            term._value = _ARRAY_VALUE
        term = interned.keep(key, term)
    return term


def variable(place: int, sort: SortRef, height: int = 0, name: str = "") -> Any:
    """The term of a Variable. The same arguments give the same one."""
    head = object.__new__(Variable)
    head._id, head._name, head._range = next(serials), name, sort
    head._height, head._place = height, place
    return make(interned.keep(("variable", name, height, place, sort._id), head), (), sort)


def variable_of(term: ExprRef) -> Variable:
    """The head of such a term."""
    assert isinstance(term._head, Variable)
    return term._head


def value_term(value: Value, sort: SortRef) -> Any:
    """For a value of that sort."""
    key = (None, sort._id, value)
    term = interned.find(key)
    if term is None:
        kind = _CLASSES.get(sort._id, ExprRef)
        if isinstance(value, Root):
            kind = AlgebraicNumRef
        elif isinstance(value, int | Fraction) and sort is not BOOL:
            kind, value = (IntNumRef, int(value)) if sort is INT else (RatNumRef, Fraction(value))
        term = object.__new__(kind)
        term._id, term._head, term._arguments = next(serials), None, ()
        term._sort, term._value = sort, value
        term = interned.keep(key, term)
    return term


def as_term(value: object) -> Any:
    """Takes Python's truth values and numbers too."""
    if isinstance(value, ExprRef):
        return value
    if isinstance(value, bool):
        return value_term(value, BOOL)
    if isinstance(value, int | numbers.Integral):
        return value_term(int(value), INT)
    if isinstance(value, Fraction):
        return value_term(value, REAL)
    if isinstance(value, numbers.Real | Decimal):
        # By its shortest decimal, so that 0.1 is a tenth.
        return value_term(read_rational(str(value)), REAL)
    raise TandemError(f"a term, a number or a bool is needed, not a {type(value).__name__}")


def convert(value: object, sort: SortRef) -> Any:
    """A Bool or text may become a number, an Int a Real, and a whole Real value an Int."""
    is_numeral = isinstance(value, str) and (sort is INT or sort is REAL)
    term = as_term(read_rational(str(value)) if is_numeral else value)
    if term._sort is sort:
        return term
    if sort is INT or sort is REAL:
        if isinstance(term._value, int | Fraction) and (sort is REAL or term._value % 1 == 0):
            return value_term(term._value + 0, sort)
        if term._sort is BOOL:
            return make(op.ITE, (term, value_term(1, sort), value_term(0, sort)), sort)
        if term._sort is INT:
            return make(op.TO_REAL, (term,), REAL)
    raise TandemError(f"sort mismatch: {term!s:.80} is {term._sort}, but {sort} is needed")


def as_number(value: object) -> ArithRef:
    """An Int or a Real as it is, and a Bool as 1 or 0."""
    term = as_term(value)
    return term if isinstance(term, ArithRef) else convert(term, INT)


def _sort_of_operands(operator: Operator, terms: Sequence[ExprRef]) -> SortRef:
    if operator.operands in _FIXED_SORTS:
        return _FIXED_SORTS[operator.operands]
    sorts = {term._sort._id for term in terms}
    if REAL._id in sorts:
        return REAL
    return INT if INT._id in sorts or operator.operands is Operands.NUMBERS else terms[0]._sort


def _access(operator: Operator, array: ExprRef, operands: Sequence[ExprRef]) -> Any:
    sort = array._sort
    if not isinstance(sort, ArraySortRef):
        raise TandemError(f"sort mismatch: {array!s:.80} is {sort}, but an array is needed")
    converted = map(convert, operands, (sort._index, sort._element))
    return make(operator, (array, *converted), sort if operator is op.STORE else sort._element)


def apply(operator: Operator, values: Sequence[object]) -> Any:
    """Converts the arguments as z3py does, and checks their number and sorts."""
    terms = [value if isinstance(value, ExprRef) else as_term(value) for value in values]
    if not operator.fewest <= len(terms) <= (operator.most or len(terms)):
        raise TandemError(f"'{operator.name}' cannot take {len(terms)} arguments")
    if operator.operands is Operands.ARRAY_ACCESS:
        return _access(operator, terms[0], terms[1:])
    condition = [convert(terms.pop(0), BOOL)] if operator is op.ITE else []
    sort = _sort_of_operands(operator, terms)
    arguments = (
        *condition,
        *[term if term._sort is sort else convert(term, sort) for term in terms],
    )
    return make(operator, arguments, BUILT_IN_SORTS.get(operator.result, sort))


def _operand_beside(value: object, other: ExprRef) -> ExprRef | None:
    """None leaves the operator to the value, as an array of terms needs."""
    if isinstance(other, ArithRef) and (type(value) is int or isinstance(value, str)):
        return value_term(value, other._sort) if type(value) is int else convert(value, other._sort)
    is_array = hasattr(value, "__array_ufunc__") and isinstance(value, Iterable)
    return None if value is None or is_array else as_term(value)


def _binary(operator: Operator, left: Any, right: Any) -> Any:
    first = left if isinstance(left, ExprRef) else _operand_beside(left, right)
    second = right if isinstance(right, ExprRef) else _operand_beside(right, left)
    if first is None or second is None:
        return NotImplemented
    sort = first._sort
    if sort is second._sort and (sort is INT or sort is REAL) and operator not in op.PARTIAL:
        return make(operator, (first, second), BOOL if operator.result else sort)
    return apply(operator, (first, second))


def flatten(values: Sequence[Any]) -> list[Any]:
    """The items of the lists, tuples, sets and generators among the values, and the others.

    It leaves out a context, which z3py takes as the last argument of functions such as And.
    """
    items: list[Any] = []
    for value in values:
        if not isinstance(value, (AstRef, str)) and isinstance(value, Iterable):
            items.extend(value)
        elif not isinstance(value, Context):
            items.append(value)
    return items


def rebuild(term: ExprRef, arguments: Sequence[ExprRef]) -> ExprRef:
    """With other arguments of the same sorts."""
    rebuilt: ExprRef = make(term._head, tuple(arguments), term._sort) if term._head else term
    return rebuilt


def replace(root: ExprRef, replacements: dict[int, ExprRef]) -> ExprRef:
    """The replacements are by id, and have the sorts of what they replace."""
    results = dict(replacements)
    for term in postorder([root], results):
        results[term._id] = rebuild(term, [results[one._id] for one in term._arguments])
    return results[root._id]
