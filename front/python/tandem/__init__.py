"""Tandem, an SMT solver for arithmetic, with the names and habits of z3py.

>>> x, y = Ints("x y")
>>> solve(x * y == 35, 1 < x, x < y)
[x = 5, y = 7]
"""

import math
import sys
from fractions import Fraction
from typing import Any

from . import _c_api, _inspection, _kinds, _unsupported
from ._arrays import Array, ArraySort, K, Select, Store, Update
from ._builders import (
    Abs,
    And,
    AtLeast,
    AtMost,
    Bool,
    Bools,
    BoolSort,
    BoolVal,
    BoolVector,
    Cbrt,
    Const,
    Consts,
    DeclareSort,
    Distinct,
    FreshBool,
    FreshConst,
    FreshFunction,
    FreshInt,
    FreshReal,
    Function,
    If,
    Implies,
    Int,
    Ints,
    IntSort,
    IntVal,
    IntVector,
    IsInt,
    Not,
    Or,
    PbEq,
    PbGe,
    PbLe,
    Product,
    Q,
    RatVal,
    Real,
    Reals,
    RealSort,
    RealVal,
    RealVector,
    Sqrt,
    Sum,
    ToInt,
    ToReal,
    Xor,
    mk_not,
    substitute,
)
from ._c_api import Ast, Z3_benchmark_to_smtlib_string
from ._contexts import Context, get_ctx, main_ctx
from ._errors import TandemError, UnsupportedError
from ._inspection import (
    eq,
    is_add,
    is_algebraic_value,
    is_and,
    is_app,
    is_app_of,
    is_arith,
    is_arith_sort,
    is_array,
    is_array_sort,
    is_ast,
    is_bool,
    is_const,
    is_const_array,
    is_distinct,
    is_div,
    is_eq,
    is_expr,
    is_false,
    is_func_decl,
    is_ge,
    is_gt,
    is_idiv,
    is_implies,
    is_int,
    is_int_value,
    is_is_int,
    is_K,
    is_le,
    is_lt,
    is_mod,
    is_mul,
    is_not,
    is_or,
    is_quantifier,
    is_rational_value,
    is_real,
    is_select,
    is_sort,
    is_store,
    is_sub,
    is_to_int,
    is_to_real,
    is_true,
    is_var,
)
from ._models import FuncEntry, FuncInterp, ModelRef
from ._optimize import Optimize, OptimizeObjective
from ._options import get_param, reset_params, set_option, set_param
from ._quantifiers import (
    Exists,
    ForAll,
    MultiPattern,
    RealVar,
    RealVarVector,
    Var,
    get_var_index,
    substitute_vars,
)
from ._shortcuts import (
    get_full_version,
    get_version,
    get_version_string,
    parse_smt2_file,
    parse_smt2_string,
    pp,
    print_matrix,
    prove,
    simplify,
    solve,
    solve_using,
)
from ._solver import (
    AstVector,
    CheckSatResult,
    SimpleSolver,
    Solver,
    SolverFor,
    Statistics,
    sat,
    unknown,
    unsat,
)
from ._sorts import ArithSortRef, ArraySortRef, AstRef, BoolSortRef, SortRef
from ._tactics import (
    AndThen,
    ApplyResult,
    Goal,
    OrElse,
    ParAndThen,
    ParOr,
    ParThen,
    Repeat,
    Tactic,
    Then,
    TryFor,
    With,
    WithParams,
)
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

Z3Exception = TandemError
__version__ = get_version_string()

# fmt: off
__all__ = [
    "Abs", "AlgebraicNumRef", "And", "AndThen", "ApplyResult", "ArithRef", "ArithSortRef", "Array",
    "ArrayRef", "ArraySort", "ArraySortRef", "Ast", "AstRef", "AstVector", "AtLeast", "AtMost",
    "Bool", "BoolRef", "BoolSort", "BoolSortRef", "BoolVal", "BoolVector", "Bools", "Cbrt",
    "CheckSatResult", "Const", "Consts", "Context", "DeclareSort", "Distinct", "Exists", "ExprRef",
    "ForAll", "FreshBool", "FreshConst", "FreshFunction", "FreshInt", "FreshReal", "FuncDeclRef",
    "FuncEntry", "FuncInterp", "Function", "Goal", "If", "Implies", "Int", "IntNumRef", "IntSort",
    "IntVal", "IntVector", "Ints", "IsInt", "K", "ModelRef", "MultiPattern", "Not", "Optimize",
    "OptimizeObjective", "Or", "OrElse", "ParAndThen", "ParOr", "ParThen", "PbEq", "PbGe", "PbLe",
    "Product", "Q", "QuantifierRef", "RatNumRef", "RatVal", "Real", "RealSort", "RealVal",
    "RealVar", "RealVarVector", "RealVector", "Reals", "Repeat", "Select", "SimpleSolver", "Solver",
    "SolverFor", "SortRef", "Sqrt", "Statistics", "Store", "Sum", "Tactic", "TandemError", "Then",
    "ToInt", "ToReal", "TryFor", "UnsupportedError", "Update", "Var", "With", "WithParams", "Xor",
    "Z3Exception", "Z3_benchmark_to_smtlib_string", "eq", "get_ctx", "get_full_version",
    "get_param", "get_var_index", "get_version", "get_version_string", "is_K", "is_add",
    "is_algebraic_value", "is_and", "is_app", "is_app_of", "is_arith", "is_arith_sort", "is_array",
    "is_array_sort", "is_ast", "is_bool", "is_const", "is_const_array", "is_distinct", "is_div",
    "is_eq", "is_expr", "is_false", "is_func_decl", "is_ge", "is_gt", "is_idiv", "is_implies",
    "is_int", "is_int_value", "is_is_int", "is_le", "is_lt", "is_mod", "is_mul", "is_not", "is_or",
    "is_quantifier", "is_rational_value", "is_real", "is_select", "is_sort", "is_store", "is_sub",
    "is_to_int", "is_to_real", "is_true", "is_var", "main_ctx", "mk_not", "parse_smt2_file",
    "parse_smt2_string", "pp", "print_matrix", "prove", "reset_params", "sat", "set_option",
    "set_param", "simplify", "solve", "solve_using", "substitute", "substitute_vars", "unknown",
    "unsat",
    # Programs use these without an import, since z3py lets them through.
    "Fraction", "math", "sys",
]
# fmt: on

_GENERATED = _kinds.KINDS | _c_api.BUILDERS | _inspection.FOREIGN_QUESTIONS | _unsupported.STAND_INS
globals().update(_GENERATED)
globals()["__all__"].extend(_GENERATED)


def __getattr__(name: str) -> Any:
    """It also tells a type checker that the module has names which it cannot see."""
    _unsupported.refuse_name(__name__, name)
