"""Terms as z3py shows them. What is too deep or too long becomes "..."."""

from fractions import Fraction

from . import _operators as op
from ._graph import ArrayValue, Node, Value, Variable
from ._numbers import Root, decimal_text, rational_text
from ._operators import Operator
from ._settings import settings
from ._sorts import ArraySortRef

_DEEPEST, _MOST_ARGUMENTS, _MOST_TERMS = 20, 128, 10_000
_ASSOCIATIVE = (op.ADD, op.MULTIPLY)


def _value_text(value: Value) -> str:
    if isinstance(value, Root):
        return value.decimal(settings.precision)
    if isinstance(value, bool | str | ArrayValue):
        return str(value)
    if isinstance(value, Fraction) and settings.rational_to_decimal:
        return decimal_text(value, settings.precision)
    return rational_text(value)


def _precedence(term: Node) -> int:
    """0 for a term that needs no parentheses."""
    if not isinstance(term._head, Operator) or (
        term._head is op.DISTINCT and len(term._arguments) != 2
    ):
        return 0
    return term._head.precedence


def _chain_of(term: Node) -> list[Node]:
    """The operands of `a + b + c`, however it nests to the left."""
    operands: list[Node] = []
    while term._head in (*_ASSOCIATIVE, op.SUBTRACT) and term._arguments[0]._head is term._head:
        operands += term._arguments[:0:-1]
        term = term._arguments[0]
    return [*term._arguments, *operands[::-1]]


class _Writer:
    def __init__(self) -> None:
        self.terms_left = _MOST_TERMS

    def operand(self, parent: Node, term: Node, place: int, depth: int) -> str:
        own, outer = _precedence(term), _precedence(parent)
        continues = own == outer and (
            term._head is parent._head and term._head in _ASSOCIATIVE
            if place
            else term._head in (op.ADD, op.SUBTRACT, op.MULTIPLY)
        )
        text = self.text(term, depth)
        is_fraction = parent._head is op.POWER and "/" in text and term._value is not None
        return f"({text})" if is_fraction or (0 < own <= outer and not continues) else text

    def text(self, term: Node, depth: int) -> str:
        head = term._head
        self.terms_left -= 1
        if head is None:
            assert term._value is not None
            return _value_text(term._value)
        if isinstance(head, Variable):
            return head._name if head._height else f"Var({head._place})"
        if term._arguments and (depth > _DEEPEST or self.terms_left < 0):
            return "..."
        operands = _chain_of(term)
        parts = [
            self.operand(term, operand, place, depth + 1)
            for place, operand in enumerate(operands[:_MOST_ARGUMENTS])
        ] + ["..."] * (len(operands) > _MOST_ARGUMENTS)
        if head in op.QUANTIFIERS:
            parts = [f"[{', '.join(parts[1:])}]" if parts[2:] else parts[1], parts[0]]
        if head is op.SELECT:
            return f"{parts[0]}[{parts[1]}]"
        if isinstance(term._sort, ArraySortRef) and head is op.CONSTANT_ARRAY:
            parts.insert(0, repr(term._sort._index))
        if isinstance(head, Operator) and _precedence(term):
            return "-" + parts[0] if head is op.NEGATE else head.shown.join(parts)
        name = head.shown if isinstance(head, Operator) else head._name
        name = "Distinct" if head is op.DISTINCT else name
        return f"{name}({', '.join(parts)})" if parts else name


def infix(term: Node) -> str:
    """On one line."""
    return _Writer().text(term, 0)
