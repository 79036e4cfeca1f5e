"""Models: copies of the solver's values, which outlive its next check."""

import copy
from collections.abc import Iterator, Sequence, Set
from typing import Any, Self

from . import _operators as op
from ._arrays import K, normal_value
from ._contexts import ContextFree
from ._errors import TandemError
from ._evaluation import reduce_term
from ._graph import postorder
from ._operators import Operator
from ._session import Session
from ._smtlib import Names, quoted, sort_text, term_text
from ._sorts import BOOL, ArraySortRef, SortRef, plain_sorts_in
from ._support import support_of
from ._terms import ExprRef, FuncDeclRef, Term, as_term, make, rebuild, value_term


def _default_of(sort: SortRef) -> Any:
    if isinstance(sort, ArraySortRef):
        return K(sort._index, _default_of(sort._element))
    if not sort._kind:
        return value_term(f"{sort._name}!val!0", sort)
    return value_term(False if sort is BOOL else 0, sort)


def _point_of(arguments: Sequence[ExprRef]) -> tuple[int, ...]:
    return tuple(normal_value(argument)._id for argument in arguments)


def _compares_arrays_of_elements(term: ExprRef) -> bool:
    """Equal values do not tell equal arrays if a declared sort is finite."""
    compared = term._arguments[1:2] if term._head in (op.SELECT, op.STORE) else term._arguments
    return term._head not in (op.ITE, op.CONSTANT_ARRAY) and any(
        isinstance(one._sort, ArraySortRef)
        and not all(sort._kind for sort in plain_sorts_in(one._sort))
        for one in compared
    )


class FuncEntry:
    """The value of a function at one point."""

    def __init__(self, arguments: Sequence[ExprRef], value: ExprRef) -> None:
        self._arguments, self._value = tuple(arguments), value

    def __repr__(self) -> str:
        return repr(self.as_list())

    def num_args(self) -> int:
        """The function's arity."""
        return len(self._arguments)

    def arg_value(self, place: int) -> Any:
        """One coordinate of the point."""
        return self._arguments[place]

    def value(self) -> Any:
        """The function's value there."""
        return self._value

    def as_list(self) -> list[Any]:
        """The point, and then the value."""
        return [*self._arguments, self._value]


class FuncInterp(ContextFree):
    """A function in a model: a table, and one value for all other points."""

    def __init__(self, arity: int, otherwise: ExprRef) -> None:
        self._arity, self._otherwise = arity, otherwise
        self._entries: dict[tuple[int, ...], FuncEntry] = {}

    def __repr__(self) -> str:
        rows = [
            f"{entry._arguments if self._arity > 1 else entry._arguments[0]} -> {entry._value}"
            for entry in self._entries.values()
        ]
        return f"[{', '.join([*rows, f'else -> {self._otherwise}'])}]"

    def arity(self) -> int:
        """The number of its parameters."""
        return self._arity

    def num_entries(self) -> int:
        """The length of the table."""
        return len(self._entries)

    def entry(self, place: int) -> FuncEntry:
        """One row of the table."""
        return [*self._entries.values()][place]

    def else_value(self) -> Any:
        """Its value outside the table."""
        return self._otherwise

    def as_list(self) -> list[Any]:
        """The rows as lists, and then the value outside them."""
        return [*(entry.as_list() for entry in self._entries.values()), self._otherwise]

    def _at(self, arguments: Sequence[ExprRef]) -> ExprRef:
        entry = self._entries.get(_point_of(arguments))
        return entry._value if entry else self._otherwise


class ModelRef(ContextFree):
    """Values for the constants and functions of the assertions.

    `model[x]` is None for one that no assertion mentions, or that cancels out as in `0 * x`.
    Iterating gives the declarations.
    """

    def __init__(self, session: Session, support: Set[FuncDeclRef]) -> None:
        """It leaves out the session's other constants and functions."""
        self._constants: dict[FuncDeclRef, ExprRef] = {}
        self._functions: dict[FuncDeclRef, FuncInterp] = {}
        # For divisions: by the id of such a term over values, that term and its value.
        self._choices: dict[int, tuple[ExprRef, ExprRef]] = {}
        for term in session.open_terms:
            if isinstance(term._head, Operator) or term._head in support:
                self._copy(term, session)
        self._universes: list[ExprRef] = []  # all elements of the sorts that are finite
        if session.has_quantifiers and not session.listening_thread:  # Optimize solves none
            self._copy_tables(session, support)

    def _copy_tables(self, session: Session, support: Set[FuncDeclRef]) -> None:
        """Under a quantifier, a function matters at points that no term names."""
        tables, self._universes = session.whole_model()
        for head, (rows, otherwise) in tables.items():
            if isinstance(head, Operator):
                for (dividend,), value in rows:
                    point = make(head, (dividend, value_term(0, value._sort)), value._sort)
                    self._choices[point._id] = (point, value)
            elif head in support:
                self._functions[head] = table = FuncInterp(head.arity(), otherwise)
                table._entries = {_point_of(row[0]): FuncEntry(*row) for row in rows}

    def _copy(self, term: ExprRef, session: Session) -> None:
        head = term._head
        if isinstance(head, FuncDeclRef) and not term._arguments:
            self._constants[head] = session.value(term)
            return
        if head in op.PARTIAL and term._arguments[1]._value not in (None, 0):
            return
        try:
            arguments, value = [*map(session.value, term._arguments)], session.value(term)
        except TandemError:
            return  # too large to compute, so the model was found to hold without it
        if isinstance(head, FuncDeclRef):
            table = self._functions.setdefault(
                head, FuncInterp(len(arguments), _default_of(term._sort))
            )
            table._entries[_point_of(arguments)] = FuncEntry(arguments, value)
        else:
            point = rebuild(term, arguments)
            self._choices[point._id] = (point, value)

    def __repr__(self) -> str:
        return f"[{', '.join(f'{one} = {self[one]}' for one in self)}]"

    def __copy__(self) -> Self:
        twin = object.__new__(type(self))
        twin._constants, twin._functions = dict(self._constants), dict(self._functions)
        twin._choices, twin._universes = self._choices, self._universes
        return twin

    def __len__(self) -> int:
        return len(self._constants) + len(self._functions)

    def __iter__(self) -> Iterator[FuncDeclRef]:
        return iter(self.decls())

    def __getitem__(self, key: int | ExprRef | FuncDeclRef | SortRef) -> Any:
        if isinstance(key, int):
            return self.decls()[key]
        return self.get_universe(key) if isinstance(key, SortRef) else self.get_interp(key)

    def decls(self) -> list[FuncDeclRef]:
        """The constants, and then the functions."""
        return [*self._constants, *self._functions]

    def get_interp(self, key: ExprRef | FuncDeclRef) -> Any:
        """The value of a constant, the FuncInterp of a function, or None."""
        declaration = key._head if isinstance(key, ExprRef) and not key._arguments else key
        if not isinstance(declaration, FuncDeclRef):
            raise TandemError(
                "a model is indexed by a constant or a declaration; use eval for a term"
            )
        return (self._functions if declaration._domain else self._constants).get(declaration)

    def _elements(self) -> list[ExprRef]:
        rows = [
            entry.as_list() for one in self._functions.values() for entry in one._entries.values()
        ]
        values = [
            *self._universes,
            *self._constants.values(),
            *(value for row in rows for value in row),
        ]
        return [value for value in postorder(values) if not value._sort._kind]

    def sorts(self) -> list[SortRef]:
        """The declared sorts of which it has elements."""
        return [*dict.fromkeys(element._sort for element in self._elements())]

    def num_sorts(self) -> int:
        """The length of `sorts`."""
        return len(self.sorts())

    def get_sort(self, place: int) -> SortRef:
        """One of `sorts`."""
        return self.sorts()[place]

    def get_universe(self, sort: SortRef) -> list[Any] | None:
        """The elements of a declared sort that it names. The sort may have others."""
        return [element for element in self._elements() if element._sort is sort] or None

    def eval(self, t: Term, model_completion: bool = False) -> Any:
        """The value of a term.

        What the model does not have stays as it is, or with `model_completion` becomes 0 or False.
        """
        root = as_term(t)
        result = self._evaluate(root, model_completion)
        if result._value is None and (self._has_support(result) or self._has_support(root)):
            # What the model lacks cancels out, so any values for it give the same result.
            result = copy.copy(self)._evaluate(root, completes=True)
        return result if result._value is None else normal_value(result)

    evaluate = eval

    def _has_support(self, term: ExprRef) -> bool:
        return all(self.get_interp(one) is not None for one in support_of(term))

    def _evaluate(self, root: ExprRef, completes: bool) -> ExprRef:
        results: dict[int, ExprRef] = {}
        for part in postorder([root]):
            arguments = [results[argument._id] for argument in part._arguments]
            results[part._id] = self._reduce(part, arguments, completes)
        return results[root._id]

    def _reduce(self, term: ExprRef, arguments: list[ExprRef], completes: bool) -> ExprRef:
        head, is_ground = term._head, all(argument._value is not None for argument in arguments)
        if self._universes and _compares_arrays_of_elements(term):
            return rebuild(term, arguments)
        if isinstance(head, Operator):
            if head in op.PARTIAL and is_ground and arguments[1]._value == 0:
                choice = self._choices.get(rebuild(term, arguments)._id)
                return choice[1] if choice else _default_of(term._sort)
            return reduce_term(term, head, arguments)
        if not isinstance(head, FuncDeclRef):
            return term
        if not arguments:
            if completes:
                self._constants.setdefault(head, _default_of(term._sort))
            return self._constants.get(head, term)
        if completes:
            self._functions.setdefault(head, FuncInterp(len(arguments), _default_of(term._sort)))
        is_known = is_ground and head in self._functions
        return self._functions[head]._at(arguments) if is_known else rebuild(term, arguments)

    def sexpr(self) -> str:
        """As SMT-LIB definitions."""
        names = Names()
        return "\n".join(self._definition(declaration, names) for declaration in self)

    def _definition(self, declaration: FuncDeclRef, names: Names) -> str:
        name, sorts = quoted(names.of(declaration)), [*declaration._domain, declaration._range]
        *domain, result = (sort_text(sort, names) for sort in sorts)
        parameters = " ".join(f"(x!{place} {sort})" for place, sort in enumerate(domain))
        *rows, last = self[declaration].as_list() if domain else [self[declaration]]
        body = ""
        for *point, value in rows:
            tests = [f"(= x!{place} {term_text(one, names)})" for place, one in enumerate(point)]
            condition = f"(and {' '.join(tests)})" if tests[1:] else tests[0]
            body += f"(ite {condition} {term_text(value, names)} "
        body += term_text(last, names) + ")" * len(rows)
        return f"(define-fun {name} ({parameters}) {result}\n  {body})"
