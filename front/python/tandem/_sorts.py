"""Sorts, and what they have in common with terms and declarations."""

from __future__ import annotations

import os
from collections.abc import Hashable
from itertools import count
from threading import RLock
from typing import Any, Self
from weakref import ref

from ._contexts import ContextFree
from ._errors import TandemError

_SMALLEST_SWEEP = 10_000
ARRAY_KIND = 5  # as in z3py
_MOST_SORTS_IN_ARRAY = 100  # as in the library


class _Table:
    """Makes equal structures one object, and keeps none of them alive.

    WeakValueDictionary would do, but runs Python code for each entry that comes or goes.
    """

    def __init__(self) -> None:
        self._references: dict[Hashable, ref[Any]] = {}
        self._sweep_at = _SMALLEST_SWEEP
        self._renew_lock()
        os.register_at_fork(after_in_child=self._renew_lock)

    def _renew_lock(self) -> None:
        self._lock = RLock()

    def find(self, key: Hashable) -> Any:
        reference = self._references.get(key)
        return reference and reference()

    def keep(self, key: Hashable, made: Any) -> Any:
        """Gives back the object that another thread may have made meanwhile."""
        own = ref(made)
        with self._lock:
            found = self._references.setdefault(key, own)()
            if found is None:
                self._references[key], found = own, made
            if len(self._references) > self._sweep_at:
                self._references = {
                    key: one for key, one in self._references.items() if one() is not None
                }
                self._sweep_at = _SMALLEST_SWEEP + 3 * len(self._references)
        return found


# As in z3py, a term belongs to no solver. So this table is the process's; nothing but identity can
# be seen of it.
interned = _Table()
serials = count()


class AstRef(ContextFree):
    """A sort, a declaration or a term. None ever changes."""

    __slots__ = ("__weakref__", "_id")
    _id: int

    def __new__(cls, ast: object = None, *_: object, **__: object) -> Self:
        """Gives back a handle from `as_ast` or a `Z3_mk_` function, which is the object itself."""
        if isinstance(ast, cls):
            return ast
        raise TandemError(f"a {cls.__name__} comes from a function such as Int or Function")

    def __hash__(self) -> int:
        return self._id

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, _: object) -> Self:
        return self

    def __reduce__(self) -> str:
        raise TandemError("terms cannot be pickled; pass on the text of Solver.to_smt2")

    def get_id(self) -> int:
        """A number that only equal objects share."""
        return self._id

    hash = get_id

    def as_ast(self) -> Self:
        """Itself, where z3py gives the handle for its C API."""
        return self

    ast = property(as_ast)

    def eq(self, other: object) -> bool:
        """Whether the two have the same structure."""
        return self is other


class SortRef(AstRef):
    """Bool, Int, Real, an array sort, or a sort from DeclareSort."""

    __slots__ = ("_kind", "_name")
    _kind: int
    _name: str

    def __repr__(self) -> str:
        return self._name

    def name(self) -> str:
        """As it is written."""
        return self._name

    def kind(self) -> int:
        """One of the constants such as Z3_INT_SORT."""
        return self._kind

    def sexpr(self) -> str:
        """In SMT-LIB."""
        return self._name

    def is_bool(self) -> bool:
        """Whether it is Bool."""
        return self is BOOL

    def is_int(self) -> bool:
        """Whether it is Int."""
        return self is INT

    def is_real(self) -> bool:
        """Whether it is Real."""
        return self is REAL


class BoolSortRef(SortRef):
    """The sort Bool."""

    __slots__ = ()


class ArithSortRef(SortRef):
    """The sort Int or Real."""

    __slots__ = ()


class ArraySortRef(SortRef):
    """The sort of the arrays from one sort to another."""

    __slots__ = ("_element", "_index")
    _index: SortRef
    _element: SortRef

    def __repr__(self) -> str:
        return f"Array({self._index}, {self._element})"

    def sexpr(self) -> str:
        """In SMT-LIB."""
        return f"(Array {self._index.sexpr()} {self._element.sexpr()})"

    def domain(self) -> SortRef:
        """The sort of the indices."""
        return self._index

    def range(self) -> SortRef:
        """The sort of the elements."""
        return self._element


def make_array_sort(index: SortRef, element: SortRef) -> ArraySortRef:
    """The same arguments give the same sort."""
    sort = object.__new__(ArraySortRef)
    sort._id, sort._name, sort._kind = next(serials), "Array", ARRAY_KIND
    sort._index, sort._element = index, element
    if len(plain_sorts_in(sort)) > _MOST_SORTS_IN_ARRAY:
        raise TandemError(f"an array sort may be made of at most {_MOST_SORTS_IN_ARRAY} sorts")
    found: ArraySortRef = interned.keep(("array", index._id, element._id), sort)
    return found


def plain_sorts_in(sort: SortRef) -> list[SortRef]:
    """The sorts that it is made of and that are no arrays."""
    if isinstance(sort, ArraySortRef):
        return plain_sorts_in(sort._index) + plain_sorts_in(sort._element)
    return [sort]


def make_sort(name: str, kind: int = 0, of_class: type[SortRef] = SortRef) -> SortRef:
    """The kind of a declared sort is 0."""
    sort = object.__new__(of_class)
    sort._id, sort._name, sort._kind = next(serials), name, kind
    found: SortRef = interned.keep(("sort", name, kind), sort)
    return found


BOOL = make_sort("Bool", 1, BoolSortRef)
INT, REAL = make_sort("Int", 2, ArithSortRef), make_sort("Real", 3, ArithSortRef)
BUILT_IN_SORTS = {sort.name(): sort for sort in (BOOL, INT, REAL)}
