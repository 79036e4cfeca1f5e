"""One solver of the C library, and the terms that it has been given."""

import contextlib
import ctypes
import re
import sys
import threading
import time
import weakref
from array import array
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from fractions import Fraction
from typing import Any, TypeVar

from . import _operators as op
from ._errors import TandemError, UnsupportedError
from ._graph import ArrayValue, Variable
from ._library import library
from ._numbers import Root, rational_text
from ._operators import Operator
from ._replies import Table, read_model, read_value
from ._smtlib import Names
from ._sorts import BOOL, INT, REAL, ArraySortRef, AstRef, SortRef, serials
from ._terms import ExprRef, FuncDeclRef, apply, declare, value_term

_Result = TypeVar("_Result")

_NO_SORT, _WORD_LIMIT = 0x7FFFFFFF, 1 << 63
_RETRY_SECONDS = 0.002
_BUSY = "the solver is busy; only interrupt may be called during a check"
_WORD = re.compile(r"[A-Za-z0-9_.+-]+")
# A session depends on their defaults.
_FIXED_OPTIONS = re.compile(
    r"print.success|global.decl.*|.*output.channel|smtlib2.compliant|pp.decimal"
)


def as_array(handles: Sequence[int]) -> bytes:
    """For a parameter of terms. An array of ctypes would take several times as long."""
    return array("Q", handles).tobytes()


def _delete(pointer: ctypes.c_void_p) -> None:
    """In a cycle, another object's `__del__` may still come to the session. It then finds NULL."""
    library.tandem_delete(pointer)
    pointer.value = None


class Session:
    """A term is translated once, and forgotten with the scope in which that happened."""

    def __init__(self, names: Names) -> None:
        self.pointer = ctypes.c_void_p(library.tandem_new())
        # At exit, a daemon thread may still be in a check.
        weakref.finalize(self, _delete, self.pointer).atexit = False
        self._names = names
        self._handles = {BOOL._id: 0, INT._id: 1, REAL._id: 2}
        self._translated: list[AstRef] = []
        self.open_terms: list[ExprRef] = []  # those whose values a model chooses
        self.has_quantifiers = False  # or has had
        self._scopes: list[tuple[int, int]] = []
        self._lock = threading.Lock()
        self.listening_thread: int | None = None
        self.current_check: object = None  # stands for it, while there is one

    @contextlib.contextmanager
    def exclusively(self, only_reads: bool = False) -> Iterator[None]:
        """The listener of a running check may read."""
        if only_reads and self.listening_thread == threading.get_ident():
            yield
            return
        if not self._lock.acquire(blocking=False):
            raise TandemError(_BUSY)
        try:
            yield
        finally:
            self._lock.release()

    def require_idle(self) -> None:
        """For a change that a check must not meet halfway."""
        if self._lock.locked():
            raise TandemError(_BUSY)

    def interrupt(self) -> None:
        """A check that is still translating its terms gets this once it has begun to search."""
        check = self.current_check

        def insist() -> None:
            while self.current_check is check and not library.tandem_interrupt(self.pointer):
                time.sleep(_RETRY_SECONDS)

        if not library.tandem_interrupt(self.pointer) and check:
            threading.Thread(target=insist, daemon=True).start()

    def require(self, result: _Result) -> _Result:
        """Raises the solver's error if a call has given this as its failure."""
        if not result:
            raise TandemError(library.tandem_error(self.pointer).decode(errors="replace"))
        return result

    def run(self, commands: str) -> str:
        """The replies."""
        replies = ctypes.c_char_p()
        self.require(library.tandem_run(self.pointer, commands.encode(), ctypes.byref(replies)))
        return (replies.value or b"").decode()

    def set_option(self, name: str, value: str) -> None:
        """By its name in SMT-LIB or in Z3."""
        if not _WORD.fullmatch(name) or not _WORD.fullmatch(value):
            raise TandemError(f"{name[:80]!r} = {value[:80]!r} is no setting of an option")
        try:
            is_known = not _FIXED_OPTIONS.fullmatch(name) and not self.run(
                f"(set-option :{name} {value})"
            )
        except TandemError as error:
            raise TandemError(re.sub(r"^line \d+ column \d+: ", "", str(error))) from None
        if not is_known:
            raise UnsupportedError(f"the option '{name}' is not supported")

    def interruptibly(self, call: Callable[[], _Result]) -> _Result:
        """Signals reach Python only between calls, so the main thread has another make this one."""
        if threading.current_thread() is not threading.main_thread() or sys.is_finalizing():
            return call()
        outcome: Future[_Result] = Future()
        lock = threading.Lock()

        def work() -> None:
            with lock:
                if outcome.set_running_or_notify_cancel():
                    try:
                        outcome.set_result(call())
                    except BaseException as error:
                        outcome.set_exception(error)

        try:
            threading.Thread(target=work, daemon=True).start()
            return outcome.result()
        except BaseException:
            outcome.cancel()
            self._stop(lock)
            raise

    def _stop(self, lock: threading.Lock) -> None:
        """The call may not have begun to listen, and the solver must not be used until it ends."""
        while True:
            with contextlib.suppress(KeyboardInterrupt):
                library.tandem_interrupt(self.pointer)
                if not lock.locked():
                    return
                time.sleep(_RETRY_SECONDS)

    def push(self) -> None:
        """Opens a scope."""
        self.require(library.tandem_push(self.pointer))
        self._scopes.append((len(self._translated), len(self.open_terms)))

    def pop(self) -> None:
        """Closes one."""
        self.require(library.tandem_pop(self.pointer))
        translated, open_terms = self._scopes.pop()
        for forgotten in self._translated[translated:]:
            del self._handles[forgotten._id]
        del self._translated[translated:], self.open_terms[open_terms:]

    def handle(self, root: ExprRef) -> int:
        """Translates what is new of the term."""
        handles, stack = self._handles, [root]
        # A walk of its own, as most of the time of a large formula goes here.
        while stack:
            term = stack[-1]
            if term._id not in handles:
                arguments = [handles.get(one._id) for one in term._arguments]
                if None in arguments:
                    stack += term._arguments[::-1]
                    continue
                handles[term._id] = self._translate(term, arguments) or self.require(0)
                self._translated.append(term)
            stack.pop()
        return handles[root._id]

    def assert_formula(self, formula: ExprRef) -> None:
        """In the present scope."""
        self.require(library.tandem_assert(self.pointer, self.handle(formula)))

    def value(self, term: ExprRef) -> Any:
        """In the model of the last check."""
        text = self.require(library.tandem_value(self.pointer, self.handle(term)))
        return read_value(text.decode(errors="replace"), term._sort)

    def whole_model(self) -> tuple[dict[FuncDeclRef | Operator, Table], list[ExprRef]]:
        """The tables of the functions and divisions by 0, and all elements of finite sorts."""
        named = {
            self._names.of(one): one
            for one in self._translated
            if isinstance(one, FuncDeclRef | SortRef) and not isinstance(one, ArraySortRef)
        }
        form = self.run("(get-option :model-smtcomp)").strip()
        text = self.run(
            f"(set-option :model-smtcomp false)(get-model)(set-option :model-smtcomp {form})"
        )
        return read_model(text, named)

    def _translate(self, term: ExprRef, handles: list[Any]) -> int:
        head = term._head
        if head is None:
            return self._translate_value(term)
        if isinstance(head, Variable):
            if not head._height:
                raise TandemError(f"{term} is bound by no quantifier; use substitute_vars")
            return library.tandem_variable(self.pointer, self.sort(term._sort), None)
        if head in op.QUANTIFIERS:
            self.has_quantifiers = True
            bind = library.tandem_forall if head is op.FORALL else library.tandem_exists
            return bind(self.pointer, as_array(handles[1:]), len(handles) - 1, handles[0])
        arguments, count = as_array(handles), len(handles)
        if not isinstance(head, Operator) or head in op.PARTIAL:
            self.open_terms.append(term)
        if head is op.CONSTANT_ARRAY:
            return library.tandem_constant_array(self.pointer, self.sort(term._sort), handles[0])
        if isinstance(head, Operator):
            return library.tandem_apply(self.pointer, head.code, arguments, count)
        if not count:
            name = self._names.of(head).encode()
            return library.tandem_variable(self.pointer, self.sort(term._sort), name)
        return library.tandem_call(self.pointer, self._function(head), arguments, count)

    def _translate_value(self, term: ExprRef) -> int:
        value = term._value
        assert value is not None
        assert not isinstance(value, ArrayValue)
        if isinstance(value, bool):
            return library.tandem_boolean(self.pointer, value)
        if isinstance(value, str):
            return self._translate_element(term)
        if isinstance(value, Root):
            return self._translate_root(value)
        if isinstance(value, int) and abs(value) < _WORD_LIMIT:
            return library.tandem_integer(self.pointer, value)
        text = rational_text(value) + "/1" * (term._sort is REAL and value.denominator == 1)
        return library.tandem_number(self.pointer, text.encode())

    def _translate_element(self, element: ExprRef) -> int:
        """As a constant that differs from the other elements."""
        constant = element.decl()()
        for other in self._translated[:]:
            if (
                isinstance(other, ExprRef)
                and isinstance(other._value, str)
                and other._sort is element._sort
            ):
                self.assert_formula(constant != other)
        return self.handle(constant)

    def _translate_root(self, root: Root) -> int:
        """As a variable without a name that has just one solution."""
        variable = declare(f"root!{next(serials)}", (), REAL)()
        handle: int = self.require(library.tandem_variable(self.pointer, self.sort(REAL), None))
        self._keep(variable, handle)
        polynomial = value_term(0, REAL)
        for coefficient in reversed(root.coefficients):
            polynomial = polynomial * variable + coefficient
        low, high = root.interval(Fraction(1))
        self.assert_formula((polynomial == 0) & apply(op.LESS, (low, variable, high)))
        return handle

    def _keep(self, named: AstRef, handle: int) -> None:
        self._handles[named._id] = handle
        self._translated.append(named)

    def sort(self, sort: SortRef) -> int:
        """Its handle."""
        if sort._id not in self._handles:
            if isinstance(sort, ArraySortRef):
                parts = self.sort(sort._index), self.sort(sort._element)
                handle = library.tandem_array_sort(self.pointer, *parts)
            else:
                handle = library.tandem_sort(self.pointer, self._names.of(sort).encode())
            self.require(handle != _NO_SORT)
            self._keep(sort, handle)
        return self._handles[sort._id]

    def _function(self, function: FuncDeclRef) -> int:
        if function._id not in self._handles:
            self._keep(function, self.declare_function(self._names.of(function), function))
        return self._handles[function._id]

    def declare_function(self, name: str, like: FuncDeclRef) -> int:
        """The handle of a new function with the same sorts."""
        domain = (ctypes.c_uint * like.arity())(*map(self.sort, like._domain))
        result = self.sort(like._range)
        handle: int = self.require(
            library.tandem_function(self.pointer, name.encode(), domain, len(domain), result)
        )
        return handle
