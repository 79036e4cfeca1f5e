"""Optimize: a solver with objectives and soft constraints."""

import threading
from collections.abc import Callable, Iterable
from typing import Any

from ._builders import Const, If, RealVal, Sum
from ._contexts import Context
from ._errors import TandemError
from ._library import Listener, library
from ._models import ModelRef
from ._replies import read_value
from ._solver import AstVector, BaseSolver, unsat
from ._sorts import BOOL, INT, REAL
from ._stack import Entry
from ._terms import Term, as_number, convert, flatten
from ._unsupported import Subset


def _read_end(text: str) -> Any:
    """As z3py gives it, with constants named oo and epsilon."""
    if text in ("oo", "-oo"):
        return Const("oo", INT) if text == "oo" else -1 * Const("oo", INT)
    value = read_value(text.removesuffix("epsilon").rstrip("+-"), REAL)
    if not text.endswith("epsilon"):
        is_whole = value.py_value() is not None and value.is_int_value()
        return convert(value, INT) if is_whole else value
    epsilon = Const("epsilon", REAL) if "+epsilon" in text else -1 * Const("epsilon", REAL)
    return epsilon if value.py_value() == 0 else value + epsilon


class OptimizeObjective(Subset):
    """An objective, or the cost of one group of soft constraints."""

    def __init__(self, optimize: "Optimize", entry: Entry) -> None:
        self._optimize, self._entry = optimize, entry

    def __repr__(self) -> str:
        return f"{self._entry.command}({self._entry.term})"

    def _end(self, read: Callable[[Any, int], bytes | None]) -> Any:
        stack = self._optimize._stack
        session = stack.session
        with session.exclusively(only_reads=True):
            if self._entry not in stack.objective_numbers:
                raise TandemError("the objective was not part of the last check")
            if self._optimize._answer is unsat:
                raise TandemError("the objective has no value: the answer was unsat")
            text = session.require(read(session.pointer, stack.objective_numbers[self._entry]))
        return _read_end((text or b"").decode())

    def lower(self) -> Any:
        """After a check, the optimum is not below this."""
        return self._end(library.tandem_lower)

    def upper(self) -> Any:
        """After a check, the optimum is not above this."""
        return self._end(library.tandem_upper)

    def value(self) -> Any:
        """After sat the optimum, and after unknown the end that may still be possible."""
        return self.upper() if self._entry.command == "maximize" else self.lower()


class Optimize(BaseSolver):
    """`sat` means a proven optimum. After `unknown`, `model` gives the best so far, if any.

    `set(priority=...)` takes "lex", "box" or "pareto".
    """

    _on_model: Callable[[ModelRef], object] | None = None

    def __init__(self, optimize: Context | None = None, ctx: Context | None = None) -> None:
        """Older releases of z3py take the context first."""
        if isinstance(optimize, Context):
            optimize, ctx = None, optimize
        super().__init__(optimize, ctx)

    def __repr__(self) -> str:
        return self.sexpr()

    def _add_objective(self, entry: Entry) -> OptimizeObjective:
        self._stack.add(entry)
        return OptimizeObjective(self, entry)

    def _is_model_outdated(self) -> bool:
        """With fewer assertions, the model may no longer be the best."""
        return self._answer is not None and (self._stack.has_grown or self._stack.has_shrunk)

    def minimize(self, term: Term) -> OptimizeObjective:
        """Adds an objective."""
        return self._add_objective(Entry("minimize", as_number(term)))

    def maximize(self, term: Term) -> OptimizeObjective:
        """Adds an objective."""
        return self._add_objective(Entry("maximize", as_number(term)))

    def add_soft(
        self,
        arg: "Term | Iterable[Term]",
        weight: "Term | str" = 1,
        id: str | int | None = None,
    ) -> Any:
        """Has a false formula add the weight to the cost of its id. A list gives a list."""
        group = f"k!{id}" if isinstance(id, int) else None if id is None else str(id)
        if group and not (group.isprintable() and set(group).isdisjoint("|\\")):
            raise TandemError(f"{group[:80]!r} cannot be an id")
        entries = [
            Entry("assert-soft", convert(one, BOOL), weight=RealVal(weight), group=group or None)
            for one in flatten([arg])
        ]
        objectives = [*map(self._add_objective, entries)]
        return objectives if isinstance(arg, Iterable) else objectives[0]

    def objectives(self) -> AstVector:
        """The terms that are minimised, in their order."""
        summands: dict[object, list[Any]] = {}
        for entry in self._stack.entries:
            if entry.weight is not None:
                summands.setdefault(entry.group, []).append(If(entry.term, 0, entry.weight))
            elif entry.command != "assert":
                summands[entry] = [
                    entry.term if entry.command == "minimize" else -as_number(entry.term)
                ]
        return AstVector(Sum(terms) if terms[1:] else terms[0] for terms in summands.values())

    def lower(self, objective: OptimizeObjective) -> Any:
        """As `objective.lower()`."""
        return objective.lower()

    def upper(self, objective: OptimizeObjective) -> Any:
        """As `objective.upper()`."""
        return objective.upper()

    def sexpr(self) -> str:
        """The whole script, in SMT-LIB."""
        return self.to_smt2()

    def set_on_model(self, on_model: Callable[[ModelRef], object] | None) -> None:
        """Has each better model reported during a check, perhaps in another thread.

        An exception from there ends the check, which raises it.
        """
        self._on_model = on_model

    def _search(self, handles: list[int]) -> int:
        session, on_model = self._stack.session, self._on_model
        if on_model is None:
            return super()._search(handles)
        failures: list[BaseException] = []

        def report(*_: int) -> None:
            session.listening_thread = threading.get_ident()
            try:
                if not failures:
                    on_model(self._copy_model())
            except BaseException as error:
                failures.append(error)
                library.tandem_interrupt(session.pointer)
            session.listening_thread = None

        listener = Listener(report)
        try:
            library.tandem_listen(session.pointer, listener, None)
            answer = super()._search(handles)
        finally:
            library.tandem_listen(session.pointer, Listener(), None)
        if failures:
            raise failures[0]
        return answer
