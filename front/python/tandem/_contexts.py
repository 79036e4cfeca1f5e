"""z3py's contexts. Terms here need none, so a context only groups solvers for `interrupt`."""

from threading import RLock
from typing import Any, Self
from weakref import WeakSet

from ._unsupported import Subset


class Context(Subset):
    """A group of solvers. Terms may be mixed freely, whatever context they were made with.

    Its solvers start with its `timeout` and `rlimit`. z3py's other options for a context switch on
    models and proofs, which are always at hand here.
    """

    def __init__(self, *arguments: object, **keywords: object) -> None:
        given = dict(zip(map(str, arguments[::2]), arguments[1::2], strict=False)) | keywords
        self._limits = {name: given[name] for name in ("timeout", "rlimit") if name in given}
        self._solvers: WeakSet[Any] = WeakSet()
        self._lock = RLock()

    def __deepcopy__(self, _: object) -> Self:
        return self

    def _adopt(self, solver: Any) -> None:
        with self._lock:
            self._solvers.add(solver)

    def interrupt(self) -> None:
        """From another thread: makes the running checks of its solvers answer unknown."""
        with self._lock:
            solvers = [*self._solvers]
        for solver in solvers:
            solver.interrupt()

    def ref(self) -> Self:
        """Itself, where z3py gives the handle for its C API."""
        return self


class _AnyContext(Context):
    """A term can be used with every context, so its own is equal to each."""

    def __init__(self, main: Context) -> None:
        self._solvers, self._lock, self._limits = main._solvers, main._lock, main._limits

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Context)

    __hash__ = Context.__hash__


_MAIN = Context()
_ANY = _AnyContext(_MAIN)


def main_ctx() -> Context:
    """The context of the solvers that were given none."""
    return _MAIN


def get_ctx(ctx: Context | None) -> Context:
    """That context, or the main one for None."""
    return ctx or _MAIN


class ContextFree(Subset):
    """An object that z3py ties to a context, and that needs none here."""

    __slots__ = ()

    @property
    def ctx(self) -> Context:
        """A context that is equal to every other, and has the solvers of the main one."""
        return _ANY

    def ctx_ref(self) -> Context:
        """As `ctx`."""
        return _ANY

    def translate(self, target: Context) -> Self:
        """Itself, since it can be used with the target as it is."""
        return self
