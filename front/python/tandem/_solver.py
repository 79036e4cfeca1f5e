"""Solver, and what its checks give."""

import contextlib
import ctypes
import json
import os
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum
from pathlib import Path
from typing import Any, Self, TypeAlias

from ._builders import Bool
from ._errors import TandemError
from ._library import Writer, library
from ._models import ModelRef
from ._reader import Reader
from ._session import as_array
from ._sorts import BOOL
from ._stack import Entry, Stack, tracked
from ._terms import BoolRef, ExprRef, Term, convert, flatten

Formulas: TypeAlias = "Term | Iterable[Term]"


class CheckSatResult(Enum):
    """The answer of a check. The values are those of tandem.h."""

    sat, unsat, unknown = 1, 2, 3

    def __repr__(self) -> str:
        return self.name

    __str__ = __repr__


sat, unsat, unknown = CheckSatResult


class AstVector(list[Any]):
    """A list of terms."""

    def push(self, term: ExprRef) -> None:
        """As `append`."""
        self.append(term)


class Statistics:
    """The counters and times of a solver's checks. Iterating gives pairs of a key and a value."""

    def __init__(self, values: dict[str, Any]) -> None:
        self._values = values

    def __repr__(self) -> str:
        return "(" + "\n ".join(f":{key} {value}" for key, value in self) + ")"

    def __len__(self) -> int:
        return len(self._values)

    def __getitem__(self, place: int) -> tuple[str, Any]:
        return [*self][place]

    def __iter__(self) -> Iterator[tuple[str, Any]]:
        return iter(self._values.items())

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_") or key not in self._values:
            raise AttributeError(f"there is no statistic '{key}'")
        return self._values[key]

    def keys(self) -> list[str]:
        """Their names."""
        return [*self._values]

    def get_key_value(self, key: str) -> Any:
        """One of them."""
        if key.replace(" ", "_") not in self._values:
            raise TandemError(f"there is no statistic '{key}'")
        return self._values[key.replace(" ", "_")]


def option_pairs(arguments: Sequence[object], keywords: dict[str, object]) -> dict[str, str]:
    """From names and values in turn, and from keywords."""
    if len(arguments) % 2:
        raise TandemError("each option needs a name and a value")
    pairs = [*zip(arguments[::2], arguments[1::2], strict=True), *keywords.items()]
    return {
        str(name).removeprefix(":").lower(): str(
            int(value) if isinstance(value, float) and value.is_integer() else value
        ).lower()
        for name, value in pairs
    }


def read_script(path: str | os.PathLike[str]) -> str:
    """In UTF-8, or else in Latin-1."""
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise TandemError(f"cannot read {path}: {error.strerror}") from error
    with contextlib.suppress(UnicodeError):
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8")
    return data.decode("latin-1")


def _formulas(values: Sequence[Formulas]) -> list[ExprRef]:
    return [convert(value, BOOL) for value in flatten(values)]


class Solver:
    """A stack of assertions that can be checked. `with solver:` opens a scope and closes it."""

    def __init__(self) -> None:
        self._stack = Stack()
        self._reader = Reader()
        self._assumed: list[ExprRef] = []
        self._answer: CheckSatResult | None = None
        self._model: ModelRef | None = None

    def __repr__(self) -> str:
        return repr(self.assertions())

    def __iadd__(self, formulas: Formulas) -> Self:
        self.add(formulas)
        return self

    def __enter__(self) -> Self:
        self.push()
        return self

    def __exit__(self, *_: object) -> None:
        self.pop()

    def __copy__(self) -> Self:
        copy = type(self)()
        copy.set(*flatten([*self._stack.options.items()]))
        for entry in self._stack.entries:
            copy._stack.add(entry)
        return copy

    def __deepcopy__(self, _: object) -> Self:
        return self.__copy__()

    def set(self, *arguments: object, **keywords: object) -> None:
        """Sets options, as in `set(timeout=500)` or `set("engine", "mcsat")`.

        The names are those of `set-option`; `timeout` is in milliseconds.
        """
        for name, value in option_pairs(arguments, keywords).items():
            self._stack.set_option(name, value)

    def add(self, *formulas: Formulas) -> None:
        """Asserts formulas, or lists of them."""
        for formula in _formulas(formulas):
            self._stack.add(Entry("assert", formula))

    append = insert = assert_exprs = add

    def assert_and_track(self, formula: Term, label: BoolRef | str) -> None:
        """Asserts a formula, for which the label stands in an unsat core."""
        constant = Bool(label) if isinstance(label, str) else convert(label, BOOL)
        self._stack.add(tracked(convert(formula, BOOL), constant))

    def assertions(self) -> AstVector:
        """Those in scope. A tracked one is implied by its label."""
        return AstVector(entry.term for entry in self._stack.entries if entry.command == "assert")

    def push(self) -> None:
        """Opens a scope."""
        self._stack.push()

    def pop(self, num: int = 1) -> None:
        """Closes so many scopes, and drops what was added in them."""
        if not 0 <= num <= self.num_scopes():
            raise TandemError(f"cannot pop {num} of {self.num_scopes()} scopes")
        for _ in range(num):
            self._stack.pop()

    def num_scopes(self) -> int:
        """How many are open."""
        return len(self._stack.scopes)

    def reset(self) -> None:
        """Drops everything but the options."""
        options = flatten([*self._stack.options.items()])
        Solver.__init__(self)
        self.set(*options)

    def check(self, *assumptions: Formulas) -> CheckSatResult:
        """Decides the assertions, together with any formulas that are given.

        Other threads run meanwhile. Ctrl-C ends it with KeyboardInterrupt.
        """
        stack, formulas = self._stack, _formulas(assumptions)
        session = stack.session
        with session.exclusively():
            self._answer, self._model, self._assumed = None, None, stack.labels + formulas
            try:
                stack.catch_up()
                handles = [*map(session.handle, self._assumed)]
            except BaseException:
                stack.restart()
                raise
            self._answer = CheckSatResult(session.require(self._search(handles)))
        return self._answer

    def _search(self, handles: list[int]) -> int:
        session = self._stack.session
        return session.interruptibly(
            lambda: library.tandem_check(session.pointer, as_array(handles), len(handles))
        )

    def interrupt(self) -> None:
        """From another thread: makes a running check answer unknown."""
        session = self._stack.session  # it must outlive the call
        library.tandem_interrupt(session.pointer)

    def model(self) -> ModelRef:
        """That of the last check. It is a copy, which later calls do not change."""
        if self._model is None:
            session = self._stack.session
            with session.exclusively():
                self._model = ModelRef(session)
        return self._model

    def unsat_core(self) -> AstVector:
        """After unsat: labels and assumptions that suffice for it. Otherwise empty."""
        if self._answer is not unsat:
            return AstVector()
        session, count = self._stack.session, ctypes.c_size_t()
        with session.exclusively():
            core = session.interruptibly(
                lambda: library.tandem_core(session.pointer, ctypes.byref(count))
            )
            needed = set(session.require(core)[: count.value])
            return AstVector(
                {one._id: one for one in self._assumed if session.handle(one) in needed}.values()
            )

    def proof(self) -> str:
        """After unsat: a certificate, which `tandem-check` checks against the text of `to_smt2`."""
        session, parts = self._stack.session, []

        def write(_: int, address: int, size: int) -> bool:
            parts.append(ctypes.string_at(address, size))
            return True

        with session.exclusively():
            writer = Writer(write)
            session.require(
                session.interruptibly(
                    lambda: library.tandem_certificate(session.pointer, writer, None)
                )
            )
        return b"".join(parts).decode()

    def reason_unknown(self) -> str:
        """After unknown: "timeout", "memout", "interrupted" or another phrase. Otherwise empty."""
        session = self._stack.session
        with session.exclusively():
            return (library.tandem_reason_unknown(session.pointer) or b"").decode()

    def statistics(self) -> Statistics:
        """Of all checks so far."""
        session = self._stack.session
        with session.exclusively(only_reads=True):
            return Statistics(json.loads(library.tandem_statistics(session.pointer)))

    def sexpr(self) -> str:
        """The declarations and assertions, in SMT-LIB."""
        return self._stack.script(None)

    def to_smt2(self, *assumptions: Formulas) -> str:
        """An SMT-LIB script that makes the same check as `check` with these assumptions."""
        return self._stack.script(_formulas(assumptions))

    def from_string(self, text: str) -> None:
        """Adds the assertions of an SMT-LIB script, or nothing if it has an error."""
        entries = self._reader.read(text)
        self._require_supported(entries)
        for entry in entries:
            self._stack.add(entry)

    def _require_supported(self, entries: list[Entry]) -> None:
        for entry in entries:
            if entry.command != "assert":
                raise TandemError(f"'{entry.command}' needs an Optimize, not a Solver")

    def from_file(self, path: str | os.PathLike[str]) -> None:
        """As `from_string`."""
        self.from_string(read_script(path))


def SolverFor(logic: str) -> Solver:
    """A solver. Its engines follow the formula, whatever the logic."""
    return Solver()


def SimpleSolver() -> Solver:
    """A solver like any other."""
    return Solver()
