"""SMT-LIB scripts as terms. The library parses a script, and its expressions become terms here."""

import ctypes
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import reduce
from typing import Any
from urllib.parse import parse_qsl

from . import _operators as op
from ._arrays import ArraySort
from ._builders import Abs, Bool, Const, DeclareSort, Function, If
from ._errors import TandemError, UnsupportedError
from ._library import Command, ExpressionParts, SortParts, library
from ._quantifiers import quantify
from ._replies import read_value
from ._session import Session
from ._settings import settings
from ._smtlib import REAL_NAMES, Names, quoted, sort_text
from ._sorts import BOOL, INT, REAL, ArraySortRef, SortRef, plain_sorts_in, serials
from ._stack import Entry, tracked
from ._terms import ExprRef, FuncDeclRef, apply, convert, declare, make, value_term

# The values of TandemCommandKind and of TandemExpressionKind.
_ASSERT, _ASSERT_SOFT, _MINIMIZE, _MAXIMIZE, _SET_OPTION, _SET_INFO = range(6)
_VALUE, _VARIABLE, _OPERATION, _CALL, _CONSTANT_ARRAY, _TERM, _FORALL, _EXISTS, _BOUND = range(9)
_BUILT_IN_SORTS = (BOOL, INT, REAL)  # by TandemSort

_WORD = re.compile(rb"[\w.+-]+")  # Any other value of an option names a file.


def _applying(operator: op.Operator) -> Callable[..., Any]:
    return lambda *terms: apply(operator, terms)


def _from_left(operator: op.Operator) -> Callable[..., Any]:
    return lambda *terms: reduce(_applying(operator), terms)


def _subtraction(*terms: ExprRef) -> Any:
    if terms[1:]:
        return apply(op.SUBTRACT, terms)
    number = terms[0].py_value()
    return apply(op.NEGATE, terms) if number is None else value_term(-number, terms[0]._sort)


def _standard_power(left: ExprRef, right: ExprRef) -> Any:
    """SMT-LIB's `**` differs from `^` only in that the Int 0 to a negative power is 1 div 0."""
    power = apply(op.POWER, (left, right))
    base, exponent = power._arguments
    if power._sort is REAL or base._value or (exponent._value is not None and exponent._value >= 0):
        return power
    return If((base == 0) & (exponent < 0), apply(op.DIV, (1, 0)), power)


# By TandemOperator.
_MEANINGS: dict[int, Callable[..., Any]] = {
    **{one.code: _applying(one) for one in op.OPERATORS},
    op.ADD.code: lambda *terms: apply(op.ADD, terms or [0]),
    op.MULTIPLY.code: lambda *terms: apply(op.MULTIPLY, terms or [1]),
    op.SUBTRACT.code: _subtraction,
    op.DIVIDE.code: _from_left(op.DIVIDE),
    op.DIV.code: _from_left(op.DIV),
    op.TO_REAL.code: lambda term: convert(term, REAL),
    op.CODE_OF_ABS: Abs,
    op.CODE_OF_REM: lambda left, right: If(right >= 0, left % right, -(left % right)),
    op.CODE_OF_STANDARD_POWER: _standard_power,
    op.CODE_OF_EXP: lambda base, exponent: base ** Abs(exponent),
}


def _text(raw: bytes) -> str:
    try:
        return raw.decode()
    except UnicodeError:
        raise TandemError(f"the name {raw[:80]!r} is not UTF-8; save the script as UTF-8") from None


@dataclass
class Script:
    """The assertions and objectives that are in scope at its end, and the options that it sets."""

    entries: list[Entry] = field(default_factory=list)
    options: dict[str, str] = field(default_factory=dict)


class Reader:
    """Keeps the declarations from one script to the next, which may also declare them anew."""

    def __init__(
        self,
        sorts: Mapping[str, SortRef] | None = None,
        declarations: Mapping[str, FuncDeclRef | ExprRef] | None = None,
    ) -> None:
        self._names = Names()
        self._session = Session(self._names)
        self._options: dict[str, str] = {}  # of all scripts so far
        self._real_names: dict[str, str] = {}  # of the script at hand
        # By handle. That of a sort may be used again after a pop, so its name is part of the key.
        self._declared: dict[int, Any] = {}
        self._sorts: dict[tuple[int, bytes], SortRef] = {}
        for name, sort in (sorts or {}).items():
            self._give_sort(sort)
            if quoted(name) != (text := sort_text(sort, self._names)):
                self._session.run(f"(define-sort {quoted(name)} () {text})")
        for name, one in (declarations or {}).items():
            self._give(name, one)

    def _give_sort(self, sort: SortRef) -> int:
        for plain in plain_sorts_in(sort):
            self._sorts[self._session.sort(plain), self._names.of(plain).encode()] = plain
        return self._session.sort(sort)

    def _give(self, name: str, one: FuncDeclRef | ExprRef) -> None:
        session = self._session
        if isinstance(one, FuncDeclRef) and one._domain:
            for sort in (*one._domain, one._range):
                self._give_sort(sort)
            self._declared[session.declare_function(name, one)] = one
            return
        term = one if isinstance(one, ExprRef) else one()
        handle = library.tandem_variable(
            session.pointer, self._give_sort(term._sort), name.encode()
        )
        self._declared[session.require(handle)] = term

    def read(self, script: str | bytes) -> Script:
        """After an error in the text, nothing of it has had any effect."""
        raw = script.encode(errors="surrogatepass") if isinstance(script, str) else script
        self._session.run("(reset-assertions)")
        commands = self._parse(raw)
        read = Script()
        self._real_names = {}
        for command in commands:
            if command.kind == _SET_INFO:
                self._set_info(":" + _text(command.name), command.value.decode(errors="replace"))
            elif command.kind == _SET_OPTION and _WORD.fullmatch(command.value):
                read.options[_text(command.name)] = _text(command.value)
        self._options |= read.options
        terms: dict[int, Any] = {}
        read.entries = [self._entry(command, terms) for command in commands if command.expression]
        return read

    def _parse(self, raw: bytes) -> list[Command]:
        count = ctypes.c_size_t()
        commands = library.tandem_parse(self._session.pointer, raw, len(raw), ctypes.byref(count))
        try:
            return [*self._session.require(commands)[: count.value]]
        except TandemError as error:
            if re.search("not supported|unsupported", str(error)):
                raise UnsupportedError(*error.args) from None
            raise

    def _set_info(self, keyword: str, value: str) -> None:
        if keyword == REAL_NAMES:
            self._real_names |= parse_qsl(value, keep_blank_values=True, errors="surrogatepass")
        elif keyword.startswith(REAL_NAMES.rstrip("0123456789")):
            raise UnsupportedError(f"'{keyword[:80]}' is of a later version of Tandem")

    def _tracks_labels(self) -> bool:
        options = settings.options | self._options
        return "true" in (options.get("produce-unsat-cores"), options.get("unsat_core"))

    def _entry(self, command: Command, terms: dict[int, Any]) -> Entry:
        term = self._term(command.expression, terms)
        name = None if command.name is None else _text(command.name)
        if command.kind == _ASSERT_SOFT:
            return Entry("assert-soft", term, weight=self._term(command.weight, terms), group=name)
        if command.kind != _ASSERT:
            return Entry("minimize" if command.kind == _MINIMIZE else "maximize", term)
        if name is not None and self._tracks_labels():
            return tracked(term, Bool(name))
        return Entry("assert", term)

    def _real_name(self, raw: bytes) -> str:
        name = _text(raw)
        return self._real_names.get(name, name)

    def _sort(self, handle: int) -> SortRef:
        if handle < len(_BUILT_IN_SORTS):
            return _BUILT_IN_SORTS[handle]
        parts = SortParts()
        self._session.require(library.tandem_sort_parts(self._session.pointer, handle, parts))
        if parts.name is None:
            return ArraySort(self._sort(parts.index), self._sort(parts.element))
        return self._sorts.setdefault(
            (handle, parts.name), DeclareSort(self._real_name(parts.name))
        )

    def _term(self, root: int, terms: dict[int, Any]) -> Any:
        """`terms` has those that are known, by the handles of their expressions."""
        stack, parts = [root], ExpressionParts()
        while stack:
            handle = stack[-1]
            if handle not in terms:
                self._session.require(
                    library.tandem_expression_parts(self._session.pointer, handle, parts)
                )
                arguments = parts.arguments[: parts.count]
                if missing := [one for one in arguments if one not in terms]:
                    stack += missing[::-1]
                    continue
                terms[handle] = self._build(parts, [terms[one] for one in arguments])
            stack.pop()
        return terms[root]

    def _build(self, parts: ExpressionParts, arguments: list[ExprRef]) -> Any:
        if parts.kind == _OPERATION:
            return _MEANINGS[parts.operation](*arguments)
        if parts.kind in (_FORALL, _EXISTS):
            binder = op.FORALL if parts.kind == _FORALL else op.EXISTS
            return quantify(binder, arguments[:-1], arguments[-1])
        text, sort = parts.text, self._sort(parts.sort)
        if parts.kind == _BOUND:
            # A kind of its own keeps the constant apart from all others of that name.
            return make(declare(_text(text), (), sort, kind=-next(serials)), (), sort)
        if parts.kind == _VALUE:
            return read_value(_text(text), sort)
        if isinstance(sort, ArraySortRef) and parts.kind == _CONSTANT_ARRAY:
            return make(op.CONSTANT_ARRAY, (convert(arguments[0], sort._element),), sort)
        if parts.kind == _VARIABLE:
            return self._declared.setdefault(parts.term, Const(self._real_name(text), sort))
        function = Function(self._real_name(text), *(one._sort for one in arguments), sort)
        return self._declared.setdefault(parts.function, function)(*arguments)
