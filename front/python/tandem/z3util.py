"""The helpers of z3py's module of this name."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

from . import _operators as op
from ._builders import And, Const, Implies, Not, Or
from ._errors import TandemError
from ._graph import postorder
from ._inspection import is_const
from ._models import ModelRef
from ._shortcuts import get_version
from ._solver import Solver, sat, unknown
from ._sorts import SortRef
from ._terms import BoolRef, ExprRef, FuncDeclRef, flatten

# fmt: off
__all__ = [
    "Iff", "ehash", "exact_one_model", "get_models", "get_vars", "get_z3_version",
    "is_contradiction", "is_expr_val", "is_expr_var", "is_tautology", "mk_var", "model_str",
    "myAnd", "myBinOp", "myImplies", "myOr", "prove", "vset",
]
# fmt: on

_CONNECTIVES: dict[int, Callable[..., BoolRef]] = {
    op.AND.kind: And,
    op.OR.kind: Or,
    op.IMPLIES.kind: Implies,
}


def vset(
    seq: Iterable[Any], idfun: Callable[[Any], Hashable] | None = None, as_list: bool = True
) -> Iterable[Any]:
    """The items in their order, without those that repeat an earlier one or its key."""
    firsts: dict[Hashable, Any] = {}
    for item in seq:
        firsts.setdefault(idfun(item) if idfun else item, item)
    return [*firsts.values()] if as_list else iter(firsts.values())


def get_z3_version(as_str: bool = False) -> str | tuple[int, ...]:
    """Tandem's version."""
    return ".".join(map(str, get_version())) if as_str else get_version()


def ehash(v: ExprRef) -> str:
    """A text that only equal terms share."""
    return f"{v}_{v.hash()}_{v.sort_kind()}"


def is_expr_var(v: object) -> bool:
    """Whether the object is a declared constant."""
    return isinstance(v, ExprRef) and isinstance(v._head, FuncDeclRef) and not v._arguments


def is_expr_val(v: object) -> bool:
    """Whether the object is a value such as 3 or True."""
    return is_const(v) and not is_expr_var(v)


def get_vars(f: ExprRef, rs: Sequence[ExprRef] | None = None) -> list[Any]:
    """The constants of `rs`, and then the other free constants of the term, from left to right."""
    return [*filter(is_expr_var, postorder([*(rs or ()), f]))]


def mk_var(name: str, vsort: SortRef) -> Any:
    """As Const."""
    return Const(name, vsort)


def get_models(f: BoolRef, k: int) -> list[ModelRef] | bool | None:
    """Up to k models that differ in a constant. It gives False for unsat, and None for unknown.

    The list is empty if the formula holds whatever its constants are.
    """
    solver, models = Solver(), list[ModelRef]()
    solver.add(f)
    while len(models) < k:
        answer = solver.check()
        if answer is not sat:
            return None if answer is unknown else models or False
        model = solver.model()
        if not model:
            break
        models.append(model)
        solver.add(Or([one() != model[one] for one in model if not one.arity()]))
    return models


def prove(claim: BoolRef, assume: BoolRef | None = None, verbose: int = 0) -> tuple[Any, Any]:
    """(True, None) if the claim follows, (False, a counterexample) if not, or else (None, None)."""
    if assume is not None and is_contradiction(assume):
        raise TandemError("the assumption is always false")
    found = get_models(Not(claim if assume is None else Implies(assume, claim)), 1)
    if isinstance(found, list):
        return False, found[0] if found else []
    return (None if found is None else True), None


def is_tautology(claim: BoolRef, verbose: int = 0) -> bool | None:
    """Whether the claim always holds, or None if that is unknown."""
    return prove(claim)[0]


def is_contradiction(claim: BoolRef, verbose: int = 0) -> bool | None:
    """Whether the claim never holds, or None if that is unknown."""
    return is_tautology(Not(claim))


def exact_one_model(f: BoolRef) -> bool:
    """Whether the formula is known to have one model and no other."""
    found = get_models(f, 2)
    return isinstance(found, list) and len(found) == 1


def myBinOp(op: int, *L: Any) -> Any:
    """The connective of this kind over those operands that are terms, or None if none is."""
    terms = [one for one in flatten(L) if isinstance(one, ExprRef)]
    return _CONNECTIVES[op](*terms) if terms[1:] else next(iter(terms), None)


def myAnd(*L: Any) -> Any:
    """As myBinOp."""
    return myBinOp(op.AND.kind, *L)


def myOr(*L: Any) -> Any:
    """As myBinOp."""
    return myBinOp(op.OR.kind, *L)


def myImplies(a: Any, b: Any) -> Any:
    """As myBinOp."""
    return myBinOp(op.IMPLIES.kind, a, b)


def Iff(f: Sequence[BoolRef]) -> BoolRef:
    """That each of the two formulas implies the other."""
    return And(Implies(f[0], f[1]), Implies(f[1], f[0]))


def model_str(m: Any, as_str: bool = True) -> Any:
    """The values of a model by their names, as lines of text or as pairs."""
    if not m:
        return str(m) if as_str else m
    pairs = [(one, m[one]) for one in sorted(m, key=str)]
    return "\n".join(f"{one} = {value}" for one, value in pairs) if as_str else pairs
