"""The few functions of Z3's C API that z3py programs commonly call.

They print a benchmark, or build terms faster than z3py does. A term is its own handle here, so
`BoolRef(handle, ctx)` gives it back.
"""

import ctypes
from collections.abc import Callable, Sequence
from typing import Any

from . import _operators as op
from ._contexts import Context
from ._operators import Operator
from ._solver import Solver
from ._terms import ExprRef, apply

Ast = ctypes.py_object  # `(Ast * n)()` is an array of handles.


def _of_array(operator: Operator) -> Callable[..., Any]:
    def build(ctx: Context, count: int, terms: Sequence[ExprRef]) -> Any:
        return apply(operator, terms[:count])

    build.__doc__ = f"The term of '{operator.name}' over so many terms of the array."
    return build


def _of_operands(operator: Operator) -> Callable[..., Any]:
    def build(ctx: Context, *terms: ExprRef) -> Any:
        return apply(operator, terms)

    build.__doc__ = f"The term of '{operator.name}' over these terms."
    return build


BUILDERS = {
    "Z3_mk_and": _of_array(op.AND),
    "Z3_mk_or": _of_array(op.OR),
    "Z3_mk_distinct": _of_array(op.DISTINCT),
    "Z3_mk_add": _of_array(op.ADD),
    "Z3_mk_not": _of_operands(op.NOT),
    "Z3_mk_implies": _of_operands(op.IMPLIES),
    "Z3_mk_eq": _of_operands(op.EQUAL),
    "Z3_mk_ite": _of_operands(op.ITE),
}


def Z3_benchmark_to_smtlib_string(
    ctx: Context,
    name: str,
    logic: str,
    status: str,
    attributes: str,
    count: int,
    assumptions: Sequence[ExprRef],
    formula: ExprRef,
) -> str:
    """A script that checks the formula and so many of the assumptions. It has no header."""
    solver = Solver()
    solver.add(assumptions[:count] if count else [], formula)
    return solver.to_smt2()
