"""z3py's tactics and goals.

A tactic that is used as a solver is a request for the default solver, which chooses its own
engines. One that is applied to a goal must give an equivalent goal of the form that it promises,
which this package can do for simplification and for the elimination of quantifiers.
"""

import re
from collections.abc import Callable, Iterable
from typing import Any, Self

from . import _operators as op
from ._builders import And, BoolVal
from ._contexts import Context, get_ctx
from ._errors import TandemError, UnsupportedError
from ._graph import postorder
from ._shortcuts import ask_about, simplify
from ._solver import AstVector, Formulas, Solver
from ._sorts import BOOL
from ._support import conjuncts_of
from ._terms import ExprRef, convert, flatten
from ._unsupported import Subset

_GOAL_REPLY = re.compile(r"\(goals\s*\(goal(.*):precision", re.DOTALL)
_NO_LIMIT = 0  # as for the option `timeout`


class Goal(AstVector):
    """A conjunction of formulas, to which a tactic can be applied."""

    def __init__(self, *_: object, **__: object) -> None:
        super().__init__()

    def add(self, *formulas: Formulas) -> None:
        """Adds the conjuncts of formulas. A goal that has False has nothing else."""
        conjuncts = conjuncts_of([convert(one, BOOL) for one in flatten(formulas)])
        for conjunct in conjuncts:
            if conjunct._value is False:
                self[:] = [conjunct]
            elif conjunct._value is None and not self.inconsistent():
                self.extend([conjunct])

    append = insert = assert_exprs = add  # type: ignore[assignment]

    def translate(self, target: Context) -> Self:
        """A copy."""
        twin = type(self)()
        twin.extend(self)
        return twin

    def size(self) -> int:
        """The number of its formulas."""
        return len(self)

    def get(self, place: int) -> Any:
        """One of its formulas."""
        return self[place]

    def inconsistent(self) -> bool:
        """Whether it is just False."""
        return bool(self) and self[0]._value is False

    def as_expr(self) -> Any:
        """The conjunction."""
        return And(self) if self[1:] else self[0] if self else BoolVal(True)

    def simplify(self, *_: object, **__: object) -> "Goal":
        """A goal with the normal forms of its formulas."""
        return Tactic("simplify")(self)[0]

    def convert_model(self, model: Any) -> Any:
        """That model, since the tactics here remove no constant that matters."""
        return model

    def sexpr(self) -> str:
        """In SMT-LIB, a formula to a line."""
        return "(goal" + "".join(f"\n  {formula.sexpr()}" for formula in self) + ")"


class ApplyResult(list[Goal]):
    """The subgoals that a tactic leaves. There is always one."""

    def as_expr(self) -> Any:
        """The formula of the subgoal."""
        return self[0].as_expr()

    def sexpr(self) -> str:
        """In SMT-LIB."""
        return f"(goals\n{self[0].sexpr()}\n)"


def _formula_in_goal(reply: str) -> str:
    found = _GOAL_REPLY.match(reply)
    assert found
    return f"(and true {found[1]})"


def _simplified(formula: ExprRef, milliseconds: int) -> ExprRef:
    return simplify(formula)


def _without_quantifiers(formula: ExprRef, milliseconds: int) -> ExprRef:
    if not any(term._head in op.QUANTIFIERS for term in postorder([formula])):
        return formula
    commands = f"(set-option :timeout {milliseconds})(assert {{}})(apply qe)"
    return ask_about(formula, commands, _formula_in_goal)


_SIMPLIFIERS = """simplify ctx-simplify ctx-solver-simplify dom-simplify unit-subsume-simplify
    propagate-values propagate-ineqs solve-eqs elim-uncnstr qe-light"""
_STEPS: dict[str, Callable[[ExprRef, int], ExprRef]] = {
    "skip": lambda formula, _: formula,
    **dict.fromkeys(_SIMPLIFIERS.split(), _simplified),
    **dict.fromkeys(("qe", "qe2", "qe_rec"), _without_quantifiers),
}


class Tactic(Subset):
    """Any name gives a solver. Only tactics that simplify or eliminate can be applied."""

    def __init__(self, tactic: "str | Tactic", ctx: Context | None = None) -> None:
        if not isinstance(tactic, str | Tactic):
            raise TandemError(f"a tactic or its name is needed, not a {type(tactic).__name__}")
        self._names: list[str] = [tactic] if isinstance(tactic, str) else tactic._names
        self._milliseconds: int = getattr(tactic, "_milliseconds", _NO_LIMIT)
        self.ctx: Context = get_ctx(ctx or getattr(tactic, "ctx", None))

    def solver(self, logFile: None = None) -> Solver:
        """The default solver, with the time limit of a TryFor around the whole tactic."""
        solver = Solver(None, self.ctx, logFile)
        if self._milliseconds != _NO_LIMIT:
            solver.set(timeout=self._milliseconds)
        return solver

    def apply(self, goal: Formulas, *_: object, **__: object) -> ApplyResult:
        """An equivalent goal. z3py's options for the form of the result are ignored."""
        result = Goal()
        result.add(goal)
        for name in self._names:
            if name not in _STEPS:
                raise UnsupportedError(
                    f"the tactic '{name[:80]}' cannot be applied to a goal; use its solver()"
                )
            formulas, result = result, Goal()
            result.add(_STEPS[name](formula, self._milliseconds) for formula in formulas)
        return ApplyResult([result])

    __call__ = apply


def _combine(tactics: Iterable[Any], ctx: Context | None, applied: slice) -> Tactic:
    """The whole has a time limit only if each part has one."""
    parts = [Tactic(one, ctx) for one in flatten([*tactics])]
    if not parts:
        raise TandemError("at least one tactic is needed")
    whole, limits = Tactic(parts[0]), [part._milliseconds for part in parts]
    whole._names = [name for part in parts[applied] for name in part._names]
    whole._milliseconds = _NO_LIMIT if _NO_LIMIT in limits else sum(limits)
    return whole


def Then(*tactics: "str | Tactic | Context", ctx: Context | None = None) -> Tactic:
    """The tactics one after the other."""
    return _combine(tactics, ctx, slice(None))


def OrElse(*tactics: "str | Tactic | Context", ctx: Context | None = None) -> Tactic:
    """Of these, the first is the one that is applied to a goal."""
    return _combine(tactics, ctx, slice(1))


AndThen = ParThen = ParAndThen = Then
ParOr = OrElse


def With(t: str | Tactic, *_: object, ctx: Context | None = None, **__: object) -> Tactic:
    """The same tactic, since its options tune only Z3."""
    return Tactic(t, ctx)


WithParams = With


def Repeat(t: str | Tactic, max: int = 0, ctx: Context | None = None) -> Tactic:
    """The same tactic, since one application leaves nothing for a second."""
    return Tactic(t, ctx)


def TryFor(t: str | Tactic, ms: int, ctx: Context | None = None) -> Tactic:
    """The tactic with a time limit, in milliseconds."""
    limited = Tactic(t, ctx)
    limited._milliseconds = int(ms)
    return limited
