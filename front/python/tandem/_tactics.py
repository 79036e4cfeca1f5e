"""z3py's tactics and goals.

A tactic that is used as a solver is a request for the default solver, which chooses its own
engines. One that is applied to a goal must give an equivalent goal of the form that it promises,
which this package can do for simplification and for the elimination of quantifiers.
"""

import math
import re
import time
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, Self

from . import _operators as op
from ._builders import And, BoolVal, Not
from ._contexts import Context, get_ctx
from ._errors import TandemError, UnsupportedError
from ._graph import postorder
from ._shortcuts import ask_about, simplify
from ._solver import AstVector, Formulas, Solver, unsat
from ._sorts import BOOL
from ._support import conjuncts_of
from ._terms import ExprRef, convert, flatten
from ._unsupported import Subset

_GOAL_REPLY = re.compile(r"\(goals\s*\(goal(.*):precision", re.DOTALL)
_NO_LIMIT = 0  # as for the option `timeout`
_WORK_PER_QUESTION = 10_000_000  # as for the option `rlimit`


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


# It gets a goal and a deadline on the monotonic clock, and gives the formulas of the next goal.
_Step = Callable[[Goal, float], Iterable[ExprRef]]


def _run(step: _Step, goal: Goal, deadline: float) -> Goal:
    result = Goal()
    result.add(step(goal, deadline))
    return result


def _timeout_until(deadline: float) -> int:
    if deadline == math.inf:
        return _NO_LIMIT
    return max(1, math.ceil(1000 * (deadline - time.monotonic())))


def _simplified(goal: Goal, deadline: float) -> list[ExprRef]:
    return [simplify(goal.as_expr())]


def _without_implied(goal: Goal, deadline: float) -> list[ExprRef]:
    """A formula stays unless the solver proves, with bounded work, that the others imply it."""
    solver = Solver()

    def is_refuted(*formulas: Formulas) -> bool:
        solver.set(rlimit=_WORK_PER_QUESTION, timeout=_timeout_until(deadline))
        return solver.check(*formulas) is unsat

    waiting, kept = [*_run(_simplified, goal, deadline)], list[ExprRef]()
    if is_refuted(waiting):
        return [BoolVal(False)]
    while waiting:
        formula = waiting.pop()
        if not is_refuted(waiting, kept, Not(formula)):
            kept.append(formula)
    return kept[::-1]


def _without_quantifiers(goal: Goal, deadline: float) -> Iterable[ExprRef]:
    for formula in goal:
        if any(term._head in op.QUANTIFIERS for term in postorder([formula])):
            commands = f"(set-option :timeout {_timeout_until(deadline)})(assert {{}})(apply qe)"
            yield ask_about(formula, commands, _formula_in_goal)
        else:
            yield formula


_SIMPLIFIERS = """simplify ctx-simplify dom-simplify unit-subsume-simplify propagate-values
    propagate-ineqs solve-eqs elim-uncnstr qe-light"""
_STEPS: dict[str, _Step] = {
    "skip": lambda goal, _: goal,
    "ctx-solver-simplify": _without_implied,
    **dict.fromkeys(_SIMPLIFIERS.split(), _simplified),
    **dict.fromkeys(("qe", "qe2", "qe_rec"), _without_quantifiers),
}


def _step_named(name: str) -> _Step:
    def refuse(goal: Goal, deadline: float) -> Goal:
        raise UnsupportedError(
            f"the tactic '{name[:80]}' cannot be applied to a goal; use its solver()"
        )

    return _STEPS.get(name, refuse)


class Tactic(Subset):
    """Any name gives a solver. Only tactics that simplify or eliminate can be applied."""

    def __init__(self, tactic: "str | Tactic", ctx: Context | None = None) -> None:
        if not isinstance(tactic, str | Tactic):
            raise TandemError(f"a tactic or its name is needed, not a {type(tactic).__name__}")
        self._step: _Step = _step_named(tactic) if isinstance(tactic, str) else tactic._step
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
        given = Goal()
        given.add(goal)
        return ApplyResult([_run(self._step, given, math.inf)])

    __call__ = apply


def _in_turn(steps: list[_Step], goal: Goal, deadline: float) -> Goal:
    for step in steps:
        goal = _run(step, goal, deadline)
    return goal


def _first_to_succeed(steps: list[_Step], goal: Goal, deadline: float) -> Goal:
    """A tactic that this package lacks might not have failed in z3py, so its error is raised."""
    for step in steps[:-1]:
        try:
            return _run(step, goal, deadline)
        except UnsupportedError:
            raise
        except TandemError:
            continue
    return _run(steps[-1], goal, deadline)


def _combine(
    tactics: Iterable[Any], ctx: Context | None, run: Callable[[list[_Step], Goal, float], Goal]
) -> Tactic:
    """The solver of the whole has a time limit only if each part has one."""
    parts = [Tactic(one, ctx) for one in flatten([*tactics])]
    if not parts:
        raise TandemError("at least one tactic is needed")
    whole, limits = Tactic(parts[0]), [part._milliseconds for part in parts]
    whole._step = partial(run, [part._step for part in parts])
    whole._milliseconds = _NO_LIMIT if _NO_LIMIT in limits else sum(limits)
    return whole


def Then(*tactics: "str | Tactic | Context", ctx: Context | None = None) -> Tactic:
    """The tactics one after the other."""
    return _combine(tactics, ctx, _in_turn)


def OrElse(*tactics: "str | Tactic | Context", ctx: Context | None = None) -> Tactic:
    """The first of the tactics that does not fail or run out of time."""
    return _combine(tactics, ctx, _first_to_succeed)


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
    step, seconds = limited._step, int(ms) / 1000 or math.inf
    limited._step = lambda goal, deadline: step(goal, min(deadline, time.monotonic() + seconds))
    limited._milliseconds = int(ms)
    return limited
