"""What a term consists of.

The printers need no more than this. The classes that users see are built on top of both.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from typing import Any, TypeAlias, TypeVar

from ._numbers import Rational, Root
from ._operators import Operator
from ._sorts import AstRef, SortRef


class ArrayValue:
    """Marks a term that is an array of values: stores of values on a constant array of a value."""


Value: TypeAlias = bool | Rational | Root | str | ArrayValue  # a string names an element of a sort


class Declaration(AstRef):
    """The name and the sorts of a function or a constant."""

    __slots__ = ("_domain", "_name", "_range")
    _name: str
    _domain: tuple[SortRef, ...]
    _range: SortRef


class Variable(AstRef):
    """The head of a bound variable, or of a `Var`.

    A quantifier gives its variables a height above that of all quantifiers in its body. So equal
    formulas are one term, no substitution captures a variable, and a term means the same wherever
    it stands. Users never see these variables: the `body` of a quantifier has a `Var` for each,
    whose height is 0 and whose place is its de Bruijn index.
    """

    __slots__ = ("_height", "_name", "_place", "_range")
    _name: str
    _height: int
    _place: int
    _range: SortRef


class Node(AstRef):
    """A head with arguments, or a value."""

    __slots__ = ("_arguments", "_head", "_sort", "_value")
    _head: Operator | Declaration | Variable | None  # None for a value
    _arguments: tuple[Node, ...]
    _sort: SortRef
    _value: Value | None

    def decl(self) -> Declaration:
        """The declaration of its head, or of the constant that stands for an element."""
        raise NotImplementedError


_Node = TypeVar("_Node", bound=Node)


def postorder(roots: Iterable[_Node], known: Container[int] = ()) -> Iterator[_Node]:
    """Each term once, after its arguments. It does not enter those whose ids are known."""
    seen: set[int] = set()
    stack: list[Any] = [*roots][::-1]  # None is above a term whose arguments are done
    while stack:
        term = stack.pop()
        if term is None:
            yield stack.pop()
        elif term._id not in seen and term._id not in known:
            seen.add(term._id)
            stack += (term, None, *term._arguments[::-1])
