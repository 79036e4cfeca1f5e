"""Arrays under z3py's names, and the normal form of their values."""

from collections.abc import Iterator
from typing import Any

from . import _operators as op
from ._builders import Const
from ._errors import TandemError, UnsupportedError
from ._numbers import Root
from ._sorts import BOOL, ArraySortRef, SortRef, make_array_sort
from ._terms import ArrayRef, ExprRef, Term, apply, as_term, make, value_term


def ArraySort(index: SortRef, element: SortRef, *more: SortRef) -> ArraySortRef:
    """The sort of such arrays. One with several indices is an array of arrays."""
    if more:
        raise UnsupportedError("an array with several indices is not supported; nest arrays")
    if not isinstance(index, SortRef) or not isinstance(element, SortRef):
        raise TandemError("an array needs two sorts such as IntSort()")
    return make_array_sort(index, element)


def Array(name: str | int, index: SortRef, element: SortRef, *more: SortRef) -> ArrayRef:
    """An array constant. The same name and sorts give the same one."""
    return Const(name, ArraySort(index, element, *more))


def K(index: SortRef, element: Term) -> ArrayRef:
    """The array that has this element at every index of that sort."""
    term = as_term(element)
    return make(op.CONSTANT_ARRAY, (term,), ArraySort(index, term._sort))


def Select(array: ExprRef, index: Term) -> Any:
    """The element at an index, as `array[index]`."""
    return apply(op.SELECT, (array, index))


def Store(array: ExprRef, index: Term, element: Term) -> ArrayRef:
    """The array with another element at one index."""
    return apply(op.STORE, (array, index, element))


Update = Store


def _layers(array: ExprRef) -> Iterator[ExprRef]:
    """The stores of an array of values from the latest on, and last its constant array."""
    while array._head is op.STORE:
        yield array
        array = array._arguments[0]
    yield array


def element_at(array: ExprRef, index: ExprRef) -> ExprRef:
    """For an array of values and a value."""
    wanted = normal_value(index)
    return next(
        layer._arguments[-1]
        for layer in _layers(array)
        if layer._head is not op.STORE or normal_value(layer._arguments[1]) is wanted
    )


def _rank(index: Any) -> tuple[Any, int]:
    number = float(index) if isinstance(index._value, Root) else index.py_value()
    return number or 0, index._id


def normal_value(value: ExprRef) -> ExprRef:
    """The one term that all equal values share.

    An array has its stores by ascending index, and none of its default. The default of one with
    Bool indices is its element at False.
    """
    sort = value._sort
    if not isinstance(sort, ArraySortRef):
        return value
    *stores, constant = _layers(value)
    entries = {
        (index := normal_value(store._arguments[1]))._id: (index, store._arguments[2])
        for store in reversed(stores)
    }
    default = constant._arguments[0]
    if sort._index is BOOL:
        false, true = value_term(False, BOOL), value_term(True, BOOL)
        default, entries = element_at(value, false), {true._id: (true, element_at(value, true))}
    default = normal_value(default)
    array = K(sort._index, default)
    for index, element in sorted(entries.values(), key=lambda entry: _rank(entry[0])):
        if (normal := normal_value(element)) is not default:
            array = Store(array, index, normal)
    return array
