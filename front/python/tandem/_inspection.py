"""z3py's questions about terms. Each takes any object."""

from collections.abc import Callable

from . import _operators as op
from ._graph import Variable
from ._operators import Operator
from ._sorts import INT, REAL, ArraySortRef, AstRef, SortRef
from ._terms import (
    AlgebraicNumRef,
    ArithRef,
    ArrayRef,
    BoolRef,
    ExprRef,
    FuncDeclRef,
    IntNumRef,
    QuantifierRef,
    RatNumRef,
)

_Question = Callable[[object], bool]


def _question(what: str, test: _Question) -> _Question:
    test.__doc__ = f"Whether the object is {what}."
    return test


def _is_instance(kind: type) -> _Question:
    return _question(f"a {kind.__name__}", lambda one: isinstance(one, kind))


def _has_head(operator: Operator) -> _Question:
    return _question(
        f"a term of '{operator.name}'",
        lambda one: isinstance(one, ExprRef) and one._head is operator,
    )


is_ast = _is_instance(AstRef)
is_sort = _is_instance(SortRef)
is_func_decl = _is_instance(FuncDeclRef)
is_expr = _is_instance(ExprRef)
is_quantifier = _is_instance(QuantifierRef)
is_bool = _is_instance(BoolRef)
is_arith = _is_instance(ArithRef)
is_int_value = _is_instance(IntNumRef)
is_rational_value = _is_instance(RatNumRef)
is_algebraic_value = _is_instance(AlgebraicNumRef)
is_array = _is_instance(ArrayRef)
is_array_sort = _is_instance(ArraySortRef)

is_not = _has_head(op.NOT)
is_and = _has_head(op.AND)
is_or = _has_head(op.OR)
is_implies = _has_head(op.IMPLIES)
is_eq = _has_head(op.EQUAL)
is_distinct = _has_head(op.DISTINCT)
is_lt = _has_head(op.LESS)
is_le = _has_head(op.LESS_EQUAL)
is_gt = _has_head(op.GREATER)
is_ge = _has_head(op.GREATER_EQUAL)
is_add = _has_head(op.ADD)
is_sub = _has_head(op.SUBTRACT)
is_mul = _has_head(op.MULTIPLY)
is_div = _has_head(op.DIVIDE)
is_idiv = _has_head(op.DIV)
is_mod = _has_head(op.MOD)
is_to_real = _has_head(op.TO_REAL)
is_to_int = _has_head(op.TO_INT)
is_is_int = _has_head(op.IS_INT)
is_select = _has_head(op.SELECT)
is_store = _has_head(op.STORE)
is_K = is_const_array = _has_head(op.CONSTANT_ARRAY)

is_true = _question("the value True", lambda one: isinstance(one, BoolRef) and one._value is True)
is_false = _question(
    "the value False", lambda one: isinstance(one, BoolRef) and one._value is False
)
is_int = _question("a term of sort Int", lambda one: isinstance(one, ArithRef) and one.is_int())
is_real = _question("a term of sort Real", lambda one: isinstance(one, ArithRef) and one.is_real())
is_var = _question(
    "a Var", lambda one: isinstance(one, ExprRef) and isinstance(one._head, Variable)
)
is_app = _question(
    "a term, but no quantifier or Var",
    lambda one: is_expr(one) and not is_quantifier(one) and not is_var(one),
)
is_const = _question(
    "such a term without arguments",
    lambda one: isinstance(one, ExprRef) and not one._arguments and not is_var(one),
)
is_arith_sort = _question("Int or Real", lambda one: one is INT or one is REAL)

# A walk over terms may ask for kinds that this package lacks.
_FOREIGN_KINDS = """
    bv bv_sort bv_value fp fp_sort fp_value fprm fprm_sort fprm_value string string_value seq re
    finite_domain finite_domain_sort finite_domain_value finite_set finite_set_sort complex
    complex_sort as_array map default pattern probe"""
_NEVER = _question("of a kind that this package lacks, which it never is", lambda _: False)
FOREIGN_QUESTIONS = {f"is_{kind}": _NEVER for kind in _FOREIGN_KINDS.split()}


def is_app_of(one: object, kind: int) -> bool:
    """Whether the object is a term whose declaration is of this kind, such as Z3_OP_ITE."""
    return isinstance(one, ExprRef) and is_app(one) and one.kind() == kind


def eq(left: object, right: object) -> bool:
    """Whether the two have the same structure."""
    return isinstance(left, AstRef) and left is right
