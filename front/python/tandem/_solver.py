"""Solver, and what its checks give."""

import contextlib
import ctypes
import json
import os
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum
from pathlib import Path
from typing import Any, Self, TypeAlias

from . import _operators as op
from ._builders import And, Bool, BoolVal, Implies, Not
from ._contexts import Context, ContextFree, get_ctx
from ._errors import TandemError, UnsupportedError
from ._library import Writer, library
from ._models import ModelRef
from ._options import option_pairs
from ._reader import Reader
from ._session import as_array
from ._sorts import BOOL
from ._stack import Entry, Stack, tracked
from ._terms import BoolRef, ExprRef, Term, apply, convert, flatten
from ._unsupported import Subset

Formulas: TypeAlias = "Term | Iterable[Term]"


class CheckSatResult(Enum):
    """The answer of a check. The values are those of tandem.h."""

    sat, unsat, unknown = 1, 2, 3

    def __repr__(self) -> str:
        return self.name

    __str__ = __repr__

    @property
    def r(self) -> int:
        """z3py's number for it: Z3_L_TRUE, Z3_L_FALSE or Z3_L_UNDEF."""
        return {sat: 1, unsat: -1, unknown: 0}[self]


sat, unsat, unknown = CheckSatResult


class AstVector(list[Any], ContextFree):
    """A list of terms."""

    def __init__(self, v: Iterable[Any] | None = None, ctx: Context | None = None) -> None:
        super().__init__(v or ())

    def translate(self, target: Context) -> Self:
        """A copy."""
        return type(self)(self)

    def push(self, term: ExprRef) -> None:
        """As `append`."""
        self.append(term)

    def sexpr(self) -> str:
        """In SMT-LIB, a term to a line."""
        return "(ast-vector" + "".join(f"\n  {term.sexpr()}" for term in self) + ")"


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


def read_script(path: str | os.PathLike[str]) -> bytes:
    """The contents of a file."""
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise TandemError(f"cannot read {path}: {error.strerror}") from error


def _formulas(values: Sequence[Formulas]) -> list[ExprRef]:
    return [convert(value, BOOL) for value in flatten(values)]


def _equation(term: ExprRef, value: ExprRef) -> Any:
    if term._sort is BOOL and value._value is not None:
        return term if value._value else Not(term)
    return apply(op.EQUAL, (term, value))  # `==` would put a numeral first.


class BaseSolver(Subset):
    """What Solver and Optimize share. As in z3py, neither is an instance of the other."""

    def __init__(
        self, solver: None = None, ctx: Context | None = None, logFile: None = None
    ) -> None:
        if solver is not None or logFile is not None:
            raise UnsupportedError("a solver takes neither a handle of Z3 nor a logFile")
        self.ctx = get_ctx(ctx)
        self._stack = Stack()
        self._reader: Reader | None = None  # from the first script on
        self._assumed: list[ExprRef] = []
        self._had_pushed = False  # at the last check
        self._answer: CheckSatResult | None = None
        self._model: ModelRef | None = None
        BaseSolver.set(self, **self.ctx._limits)  # An override may not be ready yet.
        self.ctx._adopt(self)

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

    def __reduce__(self) -> str:
        raise TandemError("a solver cannot be pickled; pass on the text of to_smt2")

    def __copy__(self) -> Self:
        return self.translate(self.ctx)

    def __deepcopy__(self, _: object) -> Self:
        return self.__copy__()

    def translate(self, target: Context) -> Self:
        """A solver of that context with the same options and assertions, and no open scope."""
        twin = object.__new__(type(self))  # A program's subclass may take other arguments.
        BaseSolver.__init__(twin, ctx=target)
        BaseSolver.set(twin, *flatten([*self._stack.options.items()]))
        for entry in self._stack.entries:
            twin._stack.add(entry)
        return twin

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
        self._stack.session.require_idle()
        options = flatten([*self._stack.options.items()])
        BaseSolver.__init__(self, ctx=self.ctx)
        self.set(*options)

    def check(self, *assumptions: Formulas) -> CheckSatResult:
        """Decides the assertions, together with any formulas that are given.

        Other threads run meanwhile. Ctrl-C ends it with KeyboardInterrupt.
        """
        stack, formulas = self._stack, _formulas(assumptions)
        if not stack.session.pointer:
            stack.restart()
        stack.follow_global_options()
        session = stack.session
        with session.exclusively():
            self._answer, self._model, self._assumed = None, None, stack.labels + formulas
            self._had_pushed = stack.has_pushed
            try:
                session.current_check = object()
                self._answer = CheckSatResult(session.require(self._search(self._prepare())))
            finally:
                session.current_check = None
        return self._answer

    def _prepare(self) -> list[int]:
        """The handles of the assumptions."""
        stack = self._stack
        try:
            stack.catch_up()
            return [*map(stack.session.handle, self._assumed)]
        except BaseException:
            stack.restart()
            raise

    def _search(self, handles: list[int]) -> int:
        session = self._stack.session
        return session.interruptibly(
            lambda: library.tandem_check(session.pointer, as_array(handles), len(handles))
        )

    def interrupt(self) -> None:
        """From another thread: makes a running check answer unknown."""
        self._stack.session.interrupt()

    def model(self) -> ModelRef:
        """That of the last check, which `add` and a solver's first `push` take away.

        It is a copy, which later calls do not change.
        """
        with self._stack.session.exclusively():
            if self._is_model_outdated():
                raise TandemError("model is not available: the solver has changed since its check")
            if self._model is None:
                self._model = self._copy_model()
            return self._model

    def _is_model_outdated(self) -> bool:
        """As in z3py, a model outlasts `pop`, and every `push` but a solver's first."""
        is_first_push = self._stack.has_pushed and not self._had_pushed
        return self._answer is not None and (self._stack.has_grown or is_first_push)

    def _copy_model(self) -> ModelRef:
        session = self._stack.session
        session.value(BoolVal(True))  # The library says why, if it has no model.
        return ModelRef(session, self._stack.support(self._assumed))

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

    def consequences(
        self, assumptions: Iterable[Term], variables: Iterable[ExprRef]
    ) -> tuple[CheckSatResult, list[BoolRef]]:
        """The answer under the assumptions, and the values that they force on the variables.

        Each value is the conclusion of an implication, whose premise has the assumptions and the
        labels that it needs. After unknown, the list has those that were proved until then.
        """
        assumed, forced = _formulas([assumptions]), list[BoolRef]()
        answer = self.check(assumed)
        if answer is not sat:
            return answer, forced
        model = self.model()
        candidates = [_equation(one, model.eval(one, True)) for one in variables][::-1]
        while candidates:
            candidate = candidates.pop()
            answer = self.check(assumed, Not(candidate))
            if answer is unknown:
                return answer, forced
            if answer is sat:
                model = self.model()
                candidates = [
                    one for one in candidates if model.eval(one, True)._value is not False
                ]
            else:
                premises = {one._id for one in self._stack.labels + assumed}
                needed = [one for one in self.unsat_core() if one._id in premises]
                needed = needed or [BoolVal(True)]
                forced.append(Implies(And(needed) if needed[1:] else needed[0], candidate))
        self._answer, self._model = sat, model  # The last check may have been a refutation.
        return sat, forced

    def set_initial_value(self, var: ExprRef, value: Term) -> None:
        """Does nothing: in z3py this is a hint for the search, which changes no answer."""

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
            values = json.loads(session.require(library.tandem_statistics(session.pointer)))
        seconds = sum(value for key, value in values.items() if key.endswith("_seconds"))
        return Statistics(values | {"time": seconds})

    def sexpr(self) -> str:
        """The declarations and assertions, in SMT-LIB."""
        return self._stack.script(None)

    def to_smt2(self, *assumptions: Formulas) -> str:
        """An SMT-LIB script that makes the same check as `check` with these assumptions."""
        return self._stack.script(_formulas(assumptions))

    def from_string(self, text: str | bytes) -> None:
        """Adds the assertions of an SMT-LIB script, or none after an error. Sets its options."""
        self._stack.session.require_idle()
        self._reader = self._reader or Reader()
        script = self._reader.read(text)
        self._require_supported(script.entries)
        for name, value in script.options.items():
            with contextlib.suppress(UnsupportedError):
                self.set(name, value)
        for entry in script.entries:
            self._stack.add(entry)

    def _require_supported(self, entries: list[Entry]) -> None:
        """Raises an error for a command of a script that this kind of solver does not take."""

    def from_file(self, path: str | os.PathLike[str]) -> None:
        """As `from_string`."""
        self.from_string(read_script(path))


class Solver(BaseSolver):
    """A stack of assertions that can be checked. `with solver:` opens a scope and closes it."""

    def _require_supported(self, entries: list[Entry]) -> None:
        for entry in entries:
            if entry.command != "assert":
                raise TandemError(f"'{entry.command}' needs an Optimize, not a Solver")


def SolverFor(logic: str, ctx: Context | None = None, logFile: None = None) -> Solver:
    """A solver. Its engines follow the formula, whatever the logic."""
    return Solver(None, ctx, logFile)


def SimpleSolver(ctx: Context | None = None, logFile: None = None) -> Solver:
    """A solver like any other."""
    return Solver(None, ctx, logFile)
