"""Quantifiers under z3py's names."""

from collections.abc import Iterable, Sequence
from typing import Any

from . import _operators as op
from ._contexts import Context
from ._errors import TandemError
from ._graph import Variable, postorder
from ._operators import Operator
from ._sorts import BOOL, REAL, SortRef
from ._terms import (
    ExprRef,
    FuncDeclRef,
    QuantifierRef,
    Term,
    as_term,
    convert,
    flatten,
    make,
    replace,
    variable,
)

_DEEPEST = 1000  # as in the library


def quantify(binder: Operator, constants: Sequence[object], formula: Term) -> QuantifierRef:
    """Binds the constants in the formula."""
    body = convert(formula, BOOL)
    heads = (term._head for term in postorder([body]))
    height = 1 + max((head._height for head in heads if isinstance(head, Variable)), default=0)
    if height > _DEEPEST:
        raise TandemError(f"quantifiers may be nested at most {_DEEPEST} deep")
    bound: dict[int, ExprRef] = {}
    for one in constants:
        if not isinstance(one, ExprRef) or not isinstance(one._head, FuncDeclRef) or one._arguments:
            raise TandemError(f"a quantifier can bind only constants, not {one!s:.80}")
        bound.setdefault(one._id, variable(len(bound), one._sort, height, one._head._name))
    if not bound:
        raise TandemError("a quantifier needs at least one constant to bind")
    quantifier: QuantifierRef = make(binder, (replace(body, bound), *bound.values()), BOOL)
    return quantifier


def ForAll(vs: ExprRef | Iterable[ExprRef], body: Term, *_: object, **__: object) -> QuantifierRef:
    """That the body holds for all values of the constants, which stay free outside it.

    z3py's patterns, weights and ids are ignored, and the solver infers its own triggers.
    """
    return quantify(op.FORALL, flatten([vs]), body)


def Exists(vs: ExprRef | Iterable[ExprRef], body: Term, *_: object, **__: object) -> QuantifierRef:
    """That the body holds for some values of the constants. Otherwise as ForAll."""
    return quantify(op.EXISTS, flatten([vs]), body)


def MultiPattern(*terms: ExprRef) -> tuple[ExprRef, ...]:
    """An argument for the `patterns` of ForAll."""
    return terms


def Var(idx: int, s: SortRef) -> Any:
    """The variable with this de Bruijn index, as the body of a quantifier has it."""
    if not isinstance(idx, int) or idx < 0 or not isinstance(s, SortRef):
        raise TandemError("Var takes a natural number and a sort")
    return variable(idx, s)


def RealVar(idx: int, ctx: Context | None = None) -> Any:
    """A Var of sort Real."""
    return Var(idx, REAL)


def RealVarVector(n: int, ctx: Context | None = None) -> list[Any]:
    """The first so many Vars of sort Real."""
    return [*map(RealVar, range(n))]


def get_var_index(a: ExprRef) -> int:
    """The index of a Var."""
    if not isinstance(a, ExprRef) or not isinstance(a._head, Variable):
        raise TandemError(f"{a!s:.80} is no Var")
    return a._head._place


def substitute_vars(t: Term, *m: Term) -> Any:
    """Replaces Var(0) by the first of the further terms, Var(1) by the second, and so on."""
    root = as_term(t)
    changes = {
        term._id: convert(m[head._place], term._sort)
        for term in postorder([root])
        if isinstance(head := term._head, Variable) and not head._height and head._place < len(m)
    }
    return replace(root, changes)
