"""Terms and declarations as SMT-LIB text."""

import re
from collections import Counter
from collections.abc import Container, Hashable, Iterable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias
from urllib.parse import urlencode

from . import _operators as op
from ._graph import ArrayValue, Declaration, Node, Variable, postorder
from ._numbers import Rational, Root, integer_text
from ._operators import Operator
from ._sorts import BUILT_IN_SORTS, ArraySortRef, SortRef, plain_sorts_in

# The keyword of a `set-info` that gives the real names of what a script had to rename. Its value
# has the form of a URL's query, and its number is the version of that format.
REAL_NAMES = ":tandem-names-1"

# No printed term uses these functions, so a constant may have their names.
_UNPRINTED = {"abs", "rem", "**"}
_BUILT_IN = {
    *(operator.name for operator in op.OPERATORS),
    *("true", "false", "if", "iff", "implies"),
}
_RESERVED = re.compile(
    r"[!_]|as|let|par|exists|forall|match|lambda|assert|echo|exit|pop|push|reset|[A-Z]{6,}"
    r"|(check|declare|define|get|reset|set)-.*|-[\d.]+"
)
_SIMPLE = re.compile(r"[A-Za-z~!$%^&*_+=<>?/-][\w~!@$%^&*+=<>.?/-]*", re.ASCII)
_UNQUOTABLE = re.compile(r"[|\\\x00-\x1f\x7f\ud800-\udfff]")


def quoted(name: str) -> str:
    """With bars, unless it needs none."""
    return name if _SIMPLE.fullmatch(name) and not _RESERVED.fullmatch(name) else f"|{name}|"


def _built_in_names(named: Declaration | SortRef | Variable) -> Container[str]:
    """Those that a script cannot give to this."""
    if isinstance(named, SortRef):
        return {*BUILT_IN_SORTS, "Array"}
    return _BUILT_IN | _UNPRINTED if isinstance(named, Declaration) and named._domain else _BUILT_IN


class Names:
    """Gives each declaration a name of its own that SMT-LIB can hold: its real one, if possible."""

    def __init__(self) -> None:
        self._given: dict[Hashable, str] = {}
        self._taken: set[str] = set()

    def _fresh(self, wanted: str, built_in: Container[str]) -> str:
        name = base = _UNQUOTABLE.sub(lambda found: f"#{ord(found[0]):x}", wanted) or "!"
        suffix = 0
        while name in self._taken or name in built_in:
            suffix += 1
            name = f"{base}!{suffix}"
        self._taken.add(name)
        return name

    def fork(self) -> "Names":
        """A copy, whose further names this one does not get."""
        twin = Names()
        twin._given, twin._taken = dict(self._given), set(self._taken)
        return twin

    def of(self, named: Declaration | SortRef | Variable) -> str:
        """Without bars."""
        if isinstance(named, SortRef) and named._kind:
            return named._name
        # A declaration that has been collected may come back as another object.
        key: Hashable = named
        if not isinstance(named, SortRef):
            scope = named._height if isinstance(named, Variable) else named._domain
            key = (named._name, scope, named._range)
        if key not in self._given:
            self._given[key] = self._fresh(named._name, _built_in_names(named))
        return self._given[key]

    def is_taken(self, name: str) -> bool:
        """By a declaration."""
        return name in self._taken


def sort_text(sort: SortRef, names: Names) -> str:
    """As a script writes it."""
    if isinstance(sort, ArraySortRef):
        return f"(Array {sort_text(sort._index, names)} {sort_text(sort._element, names)})"
    return quoted(names.of(sort))


def _number_text(value: Rational) -> str:
    text = integer_text(abs(value.numerator)) + ".0" * isinstance(value, Fraction)
    if value.denominator > 1:
        text = f"(/ {text} {integer_text(value.denominator)}.0)"
    return f"(- {text})" if value < 0 else text


def _root_text(root: Root) -> str:
    summands = []
    for power, coefficient in reversed([*enumerate(root.coefficients)]):
        factors = [_number_text(coefficient)] * (coefficient != 1 or not power)
        factors += ["x" if power == 1 else f"(^ x {power})"] * (power > 0)
        summands += [f"(* {' '.join(factors)})" if factors[1:] else factors[0]] * bool(coefficient)
    return f"(root-obj (+ {' '.join(summands)}) {root.index})"


def _value_text(value: bool | Rational | Root) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return _root_text(value) if isinstance(value, Root) else _number_text(value)


def _head_text(term: Node, names: Names) -> str:
    head = term._head
    if head is op.CONSTANT_ARRAY:
        return f"(as const {sort_text(term._sort, names)})"
    if isinstance(head, Variable):
        return quoted(names.of(head)) if head._height else f"(:var {head._place})"
    if isinstance(head, Operator):
        empty = "true" if head is op.AND else "false"
        return head.name if term._arguments else empty
    if term._value is None or isinstance(term._value, str | ArrayValue):
        return quoted(names.of(term.decl()))
    return _value_text(term._value)


def _free_variables(terms: list[Node]) -> dict[int, frozenset[int]]:
    """For terms in postorder: the ids of the variables that a quantifier outside each binds."""
    free: dict[int, frozenset[int]] = {}
    for term in terms:
        found = frozenset(
            [term._id] if isinstance(term._head, Variable) and term._head._height else []
        )
        for argument in term._arguments:
            found |= free.get(argument._id, found)
        if term._head in op.QUANTIFIERS:
            found -= {one._id for one in term._arguments[1:]}
        if found:
            free[term._id] = found
    return free


class _Unshared(NamedTuple):
    """A term that is to be written out although it has a name."""

    term: Node


_Part: TypeAlias = Node | _Unshared | str


class Printer:
    """Prints some terms, in space for their graph: one that is shared and not tiny gets a name.

    If it has a bound variable, a `let` within the quantifier gives it that name.
    """

    def __init__(self, roots: Iterable[Node], names: Names) -> None:
        roots = list(roots)
        self._names, self._terms = names, list(postorder(roots))
        self._shared: dict[int, str] = {}
        uses = Counter(one._id for term in self._terms for one in term._arguments)
        uses.update(root._id for root in roots)
        self.declared: dict[int, Any] = {
            head._id: head
            for term in self._terms
            if isinstance(
                head := term.decl() if isinstance(term._value, str) else term._head, Declaration
            )
        }
        for declaration in self.declared.values():
            names.of(declaration)
        used = [sort for one in self.declared.values() for sort in (*one._domain, one._range)]
        used += [
            term._sort
            for term in self._terms
            if term._head is op.CONSTANT_ARRAY or isinstance(term._head, Variable)
        ]
        # The declared sorts that the terms mention.
        self.sorts = [
            *{plain: None for sort in used for plain in plain_sorts_in(sort) if not plain._kind}
        ]
        self._free: dict[int, frozenset[int]] = {}
        self._closed: set[int] = set()  # the ids of the other terms, if there is a variable
        if variables := [one._head for one in self._terms if isinstance(one._head, Variable)]:
            self._name_variables(variables)
        self.definitions: list[tuple[str, SortRef, str]] = []
        for term in self._terms:
            is_tiny = len(term._arguments) < 4 and not any(
                one._arguments for one in term._arguments
            )
            if uses[term._id] > 1 and not is_tiny:
                self._share(term)

    def _name_variables(self, variables: list[Variable]) -> None:
        """They hide no declaration, and take no name from a later one."""
        for sort in self.sorts:
            self._names.of(sort)
        self._names = self._names.fork()
        for one in variables:
            self._names.of(one)
        self._free = _free_variables(self._terms)
        self._closed = {term._id for term in self._terms} - self._free.keys()

    def _share(self, term: Node) -> None:
        name = f"shared!{len(self._shared)}"
        while self._names.is_taken(name):
            name += "!"
        if term._id not in self._free:
            self.definitions.append((name, term._sort, self.text(term)))
        self._shared[term._id] = name

    def _quantifier_parts(self, quantifier: Node) -> list[_Part]:
        body, *bound = quantifier._arguments
        own = {one._id for one in bound}
        in_scope = own | self._free.get(quantifier._id, set())
        declarations = " ".join(f"({self.text(one)} {self.sort(one._sort)})" for one in bound)
        parts: list[_Part] = [f"({_head_text(quantifier, self._names)} ({declarations}) "]
        local = [
            term
            for term in postorder([body], self._closed)
            if term._id in self._shared
            and self._free[term._id] & own
            and self._free[term._id] <= in_scope
        ]
        for term in local:
            parts += (f"(let (({self._shared[term._id]} ", _Unshared(term), ")) ")
        return [*parts, body, ")" * (len(local) + 1)]

    def _pieces(self, root: Node) -> Iterator[str]:
        stack: list[_Part] = [root]
        while stack:
            part = stack.pop()
            term = part.term if isinstance(part, _Unshared) else part
            if isinstance(term, str):
                yield term
            elif term is part and term._id in self._shared:
                yield self._shared[term._id]
            elif not term._arguments:
                yield _head_text(term, self._names)
            elif term._head in op.QUANTIFIERS:
                stack += self._quantifier_parts(term)[::-1]
            else:
                yield "(" + _head_text(term, self._names)
                stack.append(")")
                for argument in reversed(term._arguments):
                    stack += (argument, " ")

    def text(self, term: Node) -> str:
        """With the names of the shared terms."""
        return "".join(self._pieces(term))

    def sort(self, sort: SortRef) -> str:
        """As a script writes it."""
        return sort_text(sort, self._names)

    def declaration(self, function: Declaration) -> str:
        """The command that declares a function or a constant."""
        name, domain = quoted(self._names.of(function)), " ".join(map(self.sort, function._domain))
        return f"(declare-fun {name} ({domain}) {self.sort(function._range)})"

    def declarations(self) -> list[str]:
        """The commands that declare what the terms mention."""
        functions = self.declared.values()
        named: list[Declaration | SortRef] = [*self.sorts, *functions]
        given = {self._names.of(one): one._name for one in named}
        renamed = {name: real for name, real in given.items() if name != real}
        query = urlencode(renamed, errors="surrogatepass")
        return [
            *[f'(set-info {REAL_NAMES} "{query}")'] * bool(renamed),
            *(f"(declare-sort {self.sort(sort)} 0)" for sort in self.sorts),
            *map(self.declaration, functions),
        ]

    def preamble(self) -> list[str]:
        """Those, and the commands that define the shared terms and keep elements apart."""
        elements: dict[SortRef, list[str]] = {}
        for term in self._terms:
            if isinstance(term._value, str):
                elements.setdefault(term._sort, []).append(self.text(term))
        return [
            *self.declarations(),
            *(f"(assert (distinct {' '.join(names)}))" for names in elements.values() if names[1:]),
            *(
                f"(define-fun {name} () {self.sort(sort)} {text})"
                for name, sort, text in self.definitions
            ),
        ]


def term_text(term: Node, names: Names) -> str:
    """With a `let` for each shared term."""
    printer = Printer([term], names)
    bindings = "".join(f"(let (({name} {text})) " for name, _, text in printer.definitions)
    return bindings + printer.text(term) + ")" * len(printer.definitions)
