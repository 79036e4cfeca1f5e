"""A light rewriter, which shows what cancels out of a term, as `y` does out of `y - y`.

The library does not hand out its rewritten terms. The rules here go about as far as Z3's, because
a z3py program sees their effect in the constants that a model lists.

A normal form is the number of a node, and equal structures share one. A negative number is the
negation of a formula.
"""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from . import _operators as op
from ._graph import postorder
from ._numbers import Rational
from ._operators import Operator
from ._sorts import BOOL, INT
from ._terms import ExprRef

TRUE = ONE = 1
FALSE = -TRUE
_LINEAR = (op.ADD, op.SUBTRACT, op.NEGATE, op.TO_REAL)
# Larger nodes are not merged into their parents, since a long chain would take quadratic time.
_MOST_MERGED = 64
_MOST_BITS = 4096


class Node(NamedTuple):
    """The head is an operator, a declaration or a value. Only a sum has coefficients."""

    head: Hashable
    operands: tuple[int, ...] = ()
    coefficients: tuple[Rational, ...] = ()


def truncate(table: dict[Any, Any], length: int) -> None:
    """Drops the entries that came after the first `length`."""
    while len(table) > length:
        table.popitem()


def _truth(holds: bool) -> int:
    return TRUE if holds else FALSE


class NormalForms:
    """Rewrites terms under the formulas that it has been told to assume."""

    def __init__(self) -> None:
        self.nodes = [Node(None), Node(True)]
        self._numbers: dict[Node, int] = {}
        # By the id of a term. A sum has 0 in `_forms`, and is collected only when it is needed.
        self._forms: dict[int, int] = {}
        self._sums: dict[int, int] = {}
        self._facts: dict[int, int] = {}  # the values that assumed formulas give to nodes
        self._tables: tuple[dict[Any, int], ...] = (
            self._numbers,
            self._forms,
            self._sums,
            self._facts,
        )

    def extent(self) -> list[int]:
        """The present state, for `restore`."""
        return [len(self.nodes), *map(len, self._tables)]

    def restore(self, extent: list[int]) -> None:
        """Forgets the terms and the assumptions that came later."""
        del self.nodes[extent[0] :]
        for table, length in zip(self._tables, extent[1:], strict=True):
            truncate(table, length)

    def of(self, root: ExprRef) -> int:
        """The normal form of a term."""
        for term in postorder([root], self._forms):
            self._forms[term._id] = 0 if term._head in _LINEAR else self._rewrite(term)
        return self._form(root)

    def assume(self, formula: int) -> None:
        """Later terms are rewritten with the formula true, and with any value that it fixes."""
        for literal in self._merged(op.AND, [formula]):
            self._facts.setdefault(literal, TRUE)
            self._facts.setdefault(-literal, FALSE)
            head, operands, _ = self.nodes[abs(literal)]
            if literal > 0 and head is op.EQUAL and len(operands) == 1:
                summands = self._summands(operands[0])
                for sign in (1, -1):
                    self._facts.setdefault(self._scaled(summands, sign), self._sum({}))
                constant = summands.pop(ONE, 0)
                if len(summands) == 1:
                    node, factor = summands.popitem()
                    self._facts.setdefault(node, self._sum({ONE: Fraction(-constant, factor)}))

    def _node(self, head: Hashable, operands: Iterable[int] = (), *factors: Rational) -> int:
        node = Node(head, tuple(operands), factors)
        number = self._numbers.setdefault(node, len(self.nodes))
        if number == len(self.nodes):
            self.nodes.append(node)
        return self._facts.get(number, number)

    def _form(self, term: ExprRef) -> int:
        form = self._forms[term._id] or self._sums.get(term._id)
        if not form:
            form = self._sums[term._id] = self._collect(term)
        return self._facts.get(form, form)

    def _collect(self, root: ExprRef) -> int:
        """Adds up nested sums. A term is younger than its arguments, so the youngest goes first."""
        total: dict[int, Rational] = defaultdict(int)
        weights, queue = {root._id: 1}, [(-root._id, root)]
        while queue:
            _, term = heapq.heappop(queue)
            weight = weights[term._id]
            if self._forms[term._id] or term._id in self._sums:
                for node, factor in self._summands(self._form(term)).items():
                    total[node] += weight * factor
                continue
            for place, argument in enumerate(term._arguments):
                if argument._id not in weights:
                    heapq.heappush(queue, (-argument._id, argument))
                is_subtracted = term._head is op.NEGATE or (term._head is op.SUBTRACT and place)
                change = -weight if is_subtracted else weight
                weights[argument._id] = weights.get(argument._id, 0) + change
        return self._sum(total)

    def _summands(self, form: int) -> dict[int, Rational]:
        head, operands, coefficients = self.nodes[form]
        return dict(zip(operands, coefficients, strict=True)) if head is op.ADD else {form: 1}

    def _sum(self, summands: Mapping[int, Rational]) -> int:
        nodes = sorted(node for node, factor in summands.items() if factor)
        if len(nodes) == 1 and summands[nodes[0]] == 1:
            return nodes[0]
        return self._node(op.ADD, nodes, *(summands[node] for node in nodes))

    def _constant(self, form: int) -> Rational | None:
        summands = self._summands(form)
        return summands.get(ONE, 0) if summands.keys() <= {ONE} else None

    def _rewrite(self, term: ExprRef) -> int:
        head, value = term._head, term._value
        if isinstance(value, bool):
            return _truth(value)
        if isinstance(value, int | Fraction):
            return self._sum({ONE: value})
        forms = [*map(self._form, term._arguments)]
        form = self._apply(term, head, forms) if isinstance(head, Operator) else None
        return form or self._node(head or value, forms)

    def _apply(self, term: ExprRef, head: Operator, forms: list[int]) -> int | None:
        """None if no rule applies."""
        match head:
            case op.NOT:
                return -forms[0]
            case op.AND:
                return self._and(forms)
            case op.OR:
                return -self._and(-form for form in forms)
            case op.IMPLIES:
                return -self._and([*forms[:-1], -forms[-1]])
            case op.XOR:
                return self._xor(forms)
            case op.ITE if abs(forms[0]) == TRUE or forms[1] == forms[2]:
                return forms[1 if forms[0] == TRUE else 2]
            case op.EQUAL:
                return self._and(self._equal(term._arguments[0], *pair) for pair in pairwise(forms))
            case op.DISTINCT if len(forms) == 2:
                return -self._equal(term._arguments[0], *forms)
            case op.DISTINCT if len(forms) == 1 or len(set(forms)) < len(forms):
                return _truth(len(forms) == 1)
            case op.LESS | op.LESS_EQUAL | op.GREATER | op.GREATER_EQUAL:
                rising = forms if head in (op.LESS_EQUAL, op.GREATER) else forms[::-1]
                sign = -1 if head in (op.LESS, op.GREATER) else 1
                return self._and(sign * self._at_most(*pair) for pair in pairwise(rising))
            case op.MULTIPLY:
                return self._product(forms)
            case op.DIVIDE | op.DIV | op.MOD:
                return self._division(head, *forms)
            case op.POWER:
                return self._power(*forms)
            case op.TO_INT | op.IS_INT if term._arguments[0]._head is op.TO_REAL:
                return forms[0] if head is op.TO_INT else TRUE
            case op.TO_INT | op.IS_INT if (value := self._constant(forms[0])) is not None:
                return self._sum({ONE: value // 1}) if head is op.TO_INT else _truth(value % 1 == 0)
        return None

    def _merged(self, head: Operator, forms: Iterable[int]) -> list[int]:
        """The operands of an associative operator, with those of nested uses of it."""
        merged: list[int] = []
        for form in forms:
            inner, operands, _ = self.nodes[abs(form)]
            is_nested = form > 0 and inner is head and len(operands) <= _MOST_MERGED
            merged += operands if is_nested else (form,)
        return merged

    def _and(self, forms: Iterable[int]) -> int:
        given = set(forms)
        literals = set(self._merged(op.AND, given)) - {TRUE}
        if FALSE in literals or any(-literal in literals for literal in literals | given):
            return FALSE
        return self._node(op.AND, sorted(literals)) if len(literals) > 1 else min(literals or {1})

    def _xor(self, forms: list[int]) -> int:
        counts = Counter(map(abs, forms))
        sign = (-1) ** (counts.pop(TRUE, 0) + sum(form < 0 for form in forms))
        odd = sorted(node for node, count in counts.items() if count % 2)
        return sign * (self._node(op.XOR, odd) if odd[1:] else odd[0] if odd else FALSE)

    def _difference(self, left: int, right: int) -> dict[int, Rational]:
        summands = self._summands(left)
        for node, factor in self._summands(right).items():
            summands[node] = summands.get(node, 0) - factor
        return {node: factor for node, factor in summands.items() if factor}

    def _bound(self, summands: Mapping[int, Rational], sign: int) -> Rational | None:
        """The upper bound of `sign` times the sum, if its form shows one."""
        total = sign * summands.get(ONE, 0)
        is_alone = len(summands) - (ONE in summands) == 1
        for node, factor in summands.items():
            head, operands, _ = self.nodes[node]
            if head is op.MOD or (head is op.ITE and is_alone):
                values = [one for one in map(self._constant, operands[1:]) if one is not None]
                if head is op.MOD and any(values):
                    values = [0, max(values[0], -values[0]) - 1]
                if len(values) < 2:
                    return None
                total += max(sign * factor * value for value in values)
            elif node != ONE:
                is_square = head is op.MULTIPLY and operands[::2] == operands[1::2]
                if not is_square or sign * factor > 0:
                    return None
        return total

    def _at_most(self, left: int, right: int) -> int:
        summands = self._difference(left, right)
        if (high := self._bound(summands, 1)) is not None and high <= 0:
            return TRUE
        if (low := self._bound(summands, -1)) is not None and low < 0:
            return FALSE
        return self._node(op.LESS_EQUAL, [self._sum(summands)])

    def _equal(self, sample: ExprRef, left: int, right: int) -> int:
        """The sample has the sort of both sides."""
        if sample._sort is BOOL or left == right:
            return -self._xor([left, right])
        if not sample._sort._kind:
            return self._node(op.EQUAL, sorted((left, right)))
        summands = self._difference(left, right)
        if any((self._bound(summands, sign) or 0) < 0 for sign in (1, -1)):
            return FALSE
        if sample._sort is INT:
            divisor = math.gcd(*(int(factor) for node, factor in summands.items() if node != ONE))
            if summands.get(ONE, 0) % divisor:
                return FALSE
        sign = 1 if summands[max(summands)] > 0 else -1
        return self._node(op.EQUAL, [self._scaled(summands, sign)])

    def _scaled(self, summands: Mapping[int, Rational], scale: Rational) -> int:
        return self._sum({node: scale * factor for node, factor in summands.items()})

    def _product(self, forms: list[int]) -> int | None:
        """A product of several sums is not multiplied out."""
        scale: Rational = 1
        factors = []
        for form in forms:
            summands = self._summands(form)
            if not summands:
                return form
            node, factor = summands.popitem() if len(summands) == 1 else (form, 1)
            factors += [node] * (node != ONE)
            scale *= factor
            if scale.numerator.bit_length() + scale.denominator.bit_length() > _MOST_BITS:
                return None
        sums = [node for node in factors if self.nodes[node].head is op.ADD]
        summands = {ONE: 1}
        if len(sums) == 1 and (
            len(factors) == 1 or len(self.nodes[sums[0]].operands) < _MOST_MERGED
        ):
            factors.remove(sums[0])
            summands = self._summands(sums[0])
        total: dict[int, Rational] = defaultdict(int)
        for node, factor in summands.items():
            for inner, value in self._summands(self._monomial([node, *factors])).items():
                total[inner] += scale * factor * value
        return self._sum(total)

    def _monomial(self, factors: list[int]) -> int:
        nodes = sorted(node for node in self._merged(op.MULTIPLY, factors) if node != ONE)
        return self._node(op.MULTIPLY, nodes) if nodes[1:] else min(nodes or [ONE])

    def _division(self, head: Operator, dividend: int, divisor: int) -> int | None:
        number, summands = self._constant(divisor), self._summands(dividend)
        if not number:
            return None
        if head is op.DIVIDE:
            return self._scaled(summands, Fraction(1, number))
        remainder = summands.get(ONE, 0) % max(number, -number)
        summands[ONE] = summands.get(ONE, 0) - remainder
        if any(factor % number for factor in summands.values()):
            return None
        if head is op.MOD:
            return self._sum({ONE: remainder})
        return self._scaled(summands, Fraction(1, number))

    def _power(self, base: int, exponent: int) -> int | None:
        count = self._constant(exponent)
        if count is not None and count % 1 == 0 and 0 <= count <= _MOST_MERGED:
            return self._product([base] * int(count))
        return ONE if base == ONE else None
