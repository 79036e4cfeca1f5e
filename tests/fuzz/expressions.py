"""S-expressions as nested lists, and their exact values. Shares nothing with the solver."""

import math
import operator
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import combinations, pairwise, product

TOKEN = re.compile(r';[^\n]*|"(?:[^"]|"")*"|\|[^|]*\||[()]|[^\s()";|]+')

# A quantifier is evaluated only at these integers, so its body must confine it to them.
RANGE = range(-1, 2)


def parse(text):
    stack = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            finished = stack.pop()
            stack[-1].append(finished)
        elif not token.startswith(";"):
            stack[-1].append(token)
    return stack[0]


def show(expression):
    if isinstance(expression, str):
        return expression
    return "(" + " ".join(map(show, expression)) + ")"


def number(value, real=False):
    value = Fraction(value)
    if value < 0:
        return ["-", number(-value, real)]
    if value.denominator > 1:
        return ["/", f"{value.numerator}.0", f"{value.denominator}.0"]
    return f"{value}.0" if real else str(value)


class IrrationalError(Exception):
    """The value is an algebraic number, which this evaluator cannot hold."""


@dataclass(frozen=True)
class Array:
    """Equal arrays are equal objects: no entry is the default, which is the element at false."""

    default: object
    entries: frozenset = frozenset()

    def select(self, index):
        return dict(self.entries).get(index, self.default)

    def store(self, index, element):
        if index is False:
            return Array(element).store(True, self.select(True))
        entries = dict(self.entries) | {index: element}
        return Array(
            self.default, frozenset(one for one in entries.items() if one[1] != self.default)
        )


def _integer_power(base, exponent):
    return base ** int(exponent) if exponent >= 0 or abs(base) == 1 else Fraction(0)


def _chain(relation):
    return lambda *values: all(relation(*pair) for pair in pairwise(values))


_FUNCTIONS = {
    "not": operator.not_,
    "and": lambda *values: all(values),
    "or": lambda *values: any(values),
    "xor": lambda *values: sum(values) % 2 == 1,
    "=>": lambda *values: values[-1] or not all(values[:-1]),
    "ite": lambda condition, first, second: first if condition else second,
    "=": _chain(operator.eq),
    "<": _chain(operator.lt),
    "<=": _chain(operator.le),
    ">": _chain(operator.gt),
    ">=": _chain(operator.ge),
    "distinct": lambda *values: all(a != b for a, b in combinations(values, 2)),
    "+": lambda *values: sum(values),
    "-": lambda first, *rest: first - sum(rest) if rest else -first,
    "*": lambda *values: math.prod(values),
    "^": _integer_power,
    "exp": lambda base, exponent: base ** int(abs(exponent)),
    "select": Array.select,
    "store": Array.store,
    "abs": abs,
    "to_real": lambda value: value,
    "to_int": lambda value: Fraction(math.floor(value)),
    "is_int": lambda value: value == math.floor(value),
}

_DIVISIONS = {
    "/": lambda a, b: a / b,
    "mod": lambda a, b: a % abs(b),
    "div": lambda a, b: (a - a % abs(b)) / b,
}


def _divide(name, dividend, divisor, definitions):
    if divisor:
        return _DIVISIONS[name](dividend, divisor)
    if name + "0" not in definitions:
        return Fraction(0)
    return evaluate([name + "0", number(dividend), "0"], definitions)


def _quantify(term, definitions, bound):
    binder, variables, body = term
    domains = [
        [(name, value) for value in ([False, True] if sort == "Bool" else map(Fraction, RANGE))]
        for name, sort in variables
    ]
    truths = (evaluate(body, definitions, bound | dict(point)) for point in product(*domains))
    return all(truths) if binder == "forall" else any(truths)


def evaluate(term, definitions, bound=None):
    """`definitions` maps a name to its parameters' names and its body."""
    bound = bound or {}
    if isinstance(term, str):
        if term in bound:
            return bound[term]
        if term in definitions:
            return evaluate(definitions[term][1], definitions)
        if "!val!" in term:
            return term
        return term == "true" if term in ("true", "false") else Fraction(term)
    head = term[0]
    if head == "root-obj":
        raise IrrationalError
    if head == "!":
        return evaluate(term[1], definitions, bound)
    if head == "let":
        values = {name: evaluate(value, definitions, bound) for name, value in term[1]}
        return evaluate(term[2], definitions, bound | values)
    if head in ("forall", "exists"):
        return _quantify(term, definitions, bound)
    values = [evaluate(argument, definitions, bound) for argument in term[1:]]
    if isinstance(head, list):
        return Array(*values) if head[0] == "as" else values[0] % int(head[2]) == 0
    if head == "**":
        inverts_zero = values[0] == 0 and values[1] < 0
        return _divide("div", 1, 0, definitions) if inverts_zero else _integer_power(*values)
    if head in _DIVISIONS:
        return reduce(lambda a, b: _divide(head, a, b, definitions), values)
    if head in _FUNCTIONS:
        return _FUNCTIONS[head](*values)
    parameters, body = definitions[head]
    return evaluate(body, definitions, dict(zip(parameters, values, strict=True)))


def definitions_in(commands):
    return {
        command[1]: ([name for name, _ in command[2]], command[4])
        for command in commands
        if command[0] == "define-fun"
    }
