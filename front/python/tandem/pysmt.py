"""Tandem as a native solver of pySMT.

>>> from pysmt.shortcuts import Solver
>>> register()
>>> solver = Solver(name="tandem")
"""

import sys
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from types import ModuleType
from typing import Any

import pysmt.factory
from pysmt import logics, operators
from pysmt.decorators import clear_pending_pop
from pysmt.environment import get_env
from pysmt.exceptions import ConvertExpressionError, SolverReturnedUnknownResultError
from pysmt.solvers.options import SolverOptions
from pysmt.solvers.qelim import QuantifierEliminator
from pysmt.solvers.smtlib import SmtLibBasicSolver, SmtLibIgnoreMixin
from pysmt.solvers.solver import Converter, IncrementalTrackingSolver, Model, UnsatCoreSolver

from . import _builders as build
from . import _operators as op
from ._arrays import ArraySort, K, Store
from ._graph import Variable, postorder
from ._models import ModelRef
from ._quantifiers import quantify
from ._solver import Solver, sat, unknown
from ._sorts import BOOL, INT, REAL, SortRef
from ._tactics import Tactic
from ._terms import AlgebraicNumRef, ArrayRef, ExprRef, FuncDeclRef, apply, convert, value_term

__all__ = ["TandemSolver", "register"]

# By the name of pySMT's constructor, where there is one to go back by.
_OPERATORS = {
    "And": (operators.AND, op.AND),
    "Or": (operators.OR, op.OR),
    "Not": (operators.NOT, op.NOT),
    "Implies": (operators.IMPLIES, op.IMPLIES),
    "Iff": (operators.IFF, op.EQUAL),
    "EqualsOrIff": (operators.EQUALS, op.EQUAL),
    "Ite": (operators.ITE, op.ITE),
    "LE": (operators.LE, op.LESS_EQUAL),
    "LT": (operators.LT, op.LESS),
    "Plus": (operators.PLUS, op.ADD),
    "Minus": (operators.MINUS, op.SUBTRACT),
    "Times": (operators.TIMES, op.MULTIPLY),
    "Pow": (operators.POW, op.POWER),
    "ToReal": (operators.TOREAL, op.TO_REAL),
    "Select": (operators.ARRAY_SELECT, op.SELECT),
    "Store": (operators.ARRAY_STORE, op.STORE),
}
_BY_NODE_TYPE = dict(_OPERATORS.values())
_CONSTRUCTORS = {operator: name for name, (_, operator) in _OPERATORS.items()}
_CONSTRUCTORS |= {op.DIV: "Div", op.DIVIDE: "Div", op.GREATER: "GT", op.GREATER_EQUAL: "GE"}

_OWN_LOGICS = [
    logic
    for logic in {*logics.PYSMT_LOGICS, logics.QF_UFNIA, logics.QF_UFNRA}
    if not (logic.theory.bit_vectors or logic.theory.strings)
]
# With one above all others, pySMT needs to be told no logic.
_ALL = logics.Logic(
    "AUFNIRAt*",
    "Arithmetic with functions, arrays, sorts and quantifiers",
    quantifier_free=False,
    arrays=True,
    arrays_const=True,
    integer_arithmetic=True,
    real_arithmetic=True,
    linear=False,
    uninterpreted=True,
    custom_type=True,
)


class _Converter(Converter):
    def __init__(self, environment: Any) -> None:
        self._environment = environment
        self._terms: dict[Any, ExprRef] = {}
        self._types: dict[SortRef, Any] = {}
        self.symbols: dict[FuncDeclRef, Any] = {}

    def _sort(self, kind: Any) -> SortRef:
        if kind.is_bv_type() or kind.is_string_type():
            raise ConvertExpressionError(f"Tandem does not support the type {kind}")
        built_in = {BOOL: kind.is_bool_type(), INT: kind.is_int_type(), REAL: kind.is_real_type()}
        sort = next((sort for sort, matches in built_in.items() if matches), None)
        if kind.is_array_type():
            sort = ArraySort(self._sort(kind.index_type), self._sort(kind.elem_type))
        self._types[sort := sort or build.DeclareSort(str(kind))] = kind
        return sort

    def _declare(self, symbol: Any) -> FuncDeclRef:
        kind = symbol.symbol_type()
        kinds = [*kind.param_types, kind.return_type] if kind.is_function_type() else [kind]
        declaration = build.Function(symbol.symbol_name(), *map(self._sort, kinds))
        self.symbols[declaration] = symbol
        return declaration

    def _translate(self, node: Any, arguments: list[Any]) -> Any:
        if node.is_symbol() or node.is_function_application():
            return self._declare(node.function_name() if arguments else node)(*arguments)
        if node.is_algebraic_constant():
            return node._content.payload.term
        if node.is_bool_constant():
            return build.BoolVal(node.constant_value())
        if node.is_int_constant() or node.is_real_constant():
            value = node.constant_value()
            number = Fraction(int(value.numerator), int(value.denominator))
            return value_term(number, INT if node.is_int_constant() else REAL)
        if node.is_array_value():
            array = K(self._sort(node.array_value_index_type()), arguments[0])
            for index, element in zip(arguments[1::2], arguments[2::2], strict=True):
                array = Store(array, index, element)
            return array
        if node.is_quantifier():
            constants = [self._declare(symbol)() for symbol in node.quantifier_vars()]
            return quantify(op.FORALL if node.is_forall() else op.EXISTS, constants, arguments[0])
        if node.is_div():
            return arguments[0] / arguments[1]  # div, for integers
        if node.node_type() not in _BY_NODE_TYPE:
            name = operators.op_to_str(node.node_type())
            raise ConvertExpressionError(f"Tandem does not support {name}", node)
        if node.node_type() == operators.POW:  # To pySMT, every power is a Real.
            arguments = [convert(argument, REAL) for argument in arguments]
        return apply(_BY_NODE_TYPE[node.node_type()], arguments)

    def convert(self, formula: Any) -> Any:
        terms, stack = self._terms, [formula]
        while stack:
            missing = [child for child in stack[-1].args() if child not in terms]
            if missing:
                stack += missing
            elif (node := stack.pop()) not in terms:
                terms[node] = self._translate(node, [terms[child] for child in node.args()])
        return terms[formula]

    def _constructor(self, term: ExprRef) -> Callable[..., Any]:
        manager, head = self._environment.formula_manager, term._head
        if isinstance(head, FuncDeclRef) and head in self.symbols:
            symbol = self.symbols[head]
            return lambda *nodes: manager.Function(symbol, nodes) if nodes else symbol
        if isinstance(head, Variable):
            return lambda: manager.FreshSymbol(self._types[term._sort])
        if head in op.QUANTIFIERS:
            bind = manager.ForAll if head is op.FORALL else manager.Exists
            return lambda body, *symbols: bind(symbols, body)
        if isinstance(term, AlgebraicNumRef):
            return lambda: manager._Algebraic(_Algebraic(term))
        if isinstance(term._value, str):
            return lambda: manager.Symbol(term._value, self._types[term._sort])
        if isinstance(term, ArrayRef) and head is op.CONSTANT_ARRAY:
            return lambda element: manager.Array(self._types[term.domain()], element)
        if isinstance(term, ArrayRef) and term._value is not None:
            return lambda array, index, element: manager.Array(
                array.array_value_index_type(),
                array.array_value_default(),
                array.array_value_assigned_values_map() | {index: element},
            )
        if head is None:
            return lambda: getattr(manager, term._sort.name())(term._value)
        if not isinstance(head, op.Operator) or head not in _CONSTRUCTORS:
            raise ConvertExpressionError(f"pySMT has nothing for {term.decl()}", term)
        return getattr(manager, _CONSTRUCTORS[head])

    def back(self, expr: ExprRef) -> Any:
        nodes: dict[int, Any] = {}
        for term in postorder([expr]):
            nodes[term._id] = self._constructor(term)(*(nodes[one._id] for one in term._arguments))
        return nodes[expr._id]


class _Algebraic:
    """What pySMT's `algebraic_approx_value` asks of a constant."""

    def __init__(self, term: AlgebraicNumRef) -> None:
        self.term = term

    def __repr__(self) -> str:
        return repr(self.term)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Algebraic) and self.term is other.term

    def __hash__(self) -> int:
        return hash(self.term)

    def approx(self, precision: int = 10) -> Any:
        return self.term.approx(precision)


class _Model(Model):
    def __init__(self, environment: Any, converter: _Converter, model: ModelRef) -> None:
        super().__init__(environment)
        self.converter, self._model = converter, model

    def get_value(self, formula: Any, model_completion: bool = True) -> Any:
        return self.converter.back(
            self._model.eval(self.converter.convert(formula), model_completion)
        )

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        for declaration in self._model:
            if declaration in self.converter.symbols and not declaration.arity():
                yield (
                    self.converter.symbols[declaration],
                    self.converter.back(self._model[declaration]),
                )

    def __contains__(self, symbol: Any) -> bool:
        return any(symbol is own for own, _ in self)


class _Options(SolverOptions):
    def __call__(self, solver: "TandemSolver") -> None:
        seed = {} if self.random_seed is None else {"seed": self.random_seed}
        solver.tandem.set(**(seed | self.solver_options))


class TandemSolver(
    IncrementalTrackingSolver, UnsatCoreSolver, SmtLibBasicSolver, SmtLibIgnoreMixin
):
    """`solver_options` takes the options of `Solver.set`. `tandem` is the solver inside."""

    LOGICS = (*_OWN_LOGICS, _ALL)
    OptionsClass = _Options

    def __init__(self, environment: Any, logic: Any, **options: Any) -> None:
        IncrementalTrackingSolver.__init__(self, environment, logic, **options)
        self.tandem, self.converter = Solver(), _Converter(environment)
        self._tracked: dict[int, tuple[str | None, Any]] = {}  # by the id of a label
        self._assumed: dict[int, tuple[str | None, Any]] = {}
        self.options(self)

    @clear_pending_pop
    def _add_assertion(self, formula: Any, named: str | None = None) -> Any:
        self._assert_is_boolean(formula)
        term, mode = self.converter.convert(formula), self.options.unsat_cores_mode
        if mode:
            label = build.FreshBool("tracked")
            self._tracked[label._id] = (named, formula)
            self.tandem.assert_and_track(term, label)
        else:
            self.tandem.add(term)
        return formula

    @clear_pending_pop
    def _solve(self, assumptions: Iterable[Any] | None = None) -> bool:
        terms = {self.converter.convert(formula)._id: formula for formula in assumptions or ()}
        self._assumed = {key: (None, formula) for key, formula in terms.items()}
        answer = self.tandem.check(map(self.converter.convert, terms.values()))
        if answer is unknown:
            raise SolverReturnedUnknownResultError(self.tandem.reason_unknown())
        return answer is sat

    @clear_pending_pop
    def _push(self, levels: int = 1) -> None:
        for _ in range(levels):
            self.tandem.push()

    @clear_pending_pop
    def _pop(self, levels: int = 1) -> None:
        self.tandem.pop(levels)

    @clear_pending_pop
    def _reset_assertions(self) -> None:
        self.tandem.reset()
        self._tracked.clear()

    def _exit(self) -> None:
        self.tandem.reset()

    def get_model(self) -> Any:
        """That of the last call of `solve`."""
        return _Model(self.environment, self.converter, self.tandem.model())

    def get_value(self, formula: Any) -> Any:
        """In that model."""
        self._assert_no_function_type(formula)
        return self.get_model().get_value(formula)

    def print_model(self, name_filter: Callable[[str], bool] | None = None) -> None:
        """The symbols whose names the filter lets through."""
        for symbol, value in self.get_model():
            if name_filter is None or name_filter(symbol.symbol_name()):
                print(f"{symbol} = {value}")

    def _core(self) -> list[tuple[str | None, Any]]:
        self._check_unsat_core_config()
        known = self._tracked | self._assumed
        return [known[label._id] for label in self.tandem.unsat_core()]

    def get_unsat_core(self) -> set[Any]:
        """Assertions and assumptions that suffice for the last call's answer."""
        return {formula for _, formula in self._core()}

    def get_named_unsat_core(self) -> dict[str, Any]:
        """The same by name. Formulas that have none get one by their place."""
        return {
            f"_a_{place}" if name is None else name: formula
            for place, (name, formula) in enumerate(self._core())
        }


class _Eliminator(QuantifierEliminator):
    LOGICS = (logics.LRA, logics.LIA)

    def __init__(self, environment: Any, logic: Any = None) -> None:
        super().__init__()
        self._converter = _Converter(environment)

    def eliminate_quantifiers(self, formula: Any) -> Any:
        return self._converter.back(Tactic("qe")(self._converter.convert(formula)).as_expr())

    def _exit(self) -> None:
        pass


def _prefer(factory: Any) -> None:
    """pySMT has no public way to add a native solver."""
    factory._all_solvers["tandem"] = factory._all_unsat_core_solvers["tandem"] = TandemSolver
    others = [name for name in factory.solver_preference_list if name != "tandem"]
    factory.set_solver_preference_list(["tandem", *others])


def register(environment: Any = None) -> None:
    """Adds the solver "tandem" to an environment, by default the present one, as first choice.

    With a release of pySMT in which this fails, construct TandemSolver.
    """
    _prefer((environment or get_env()).factory)


def replace_z3() -> None:
    """Makes Tandem the first choice, and also the solver "z3", of each environment from now on.

    pySMT's own module for Z3 calls Z3's C API, so it is replaced whole.
    """

    class Factory(pysmt.factory.Factory):
        def __init__(self, *arguments: Any, **keywords: Any) -> None:
            super().__init__(*arguments, **keywords)
            _prefer(self)

    pysmt.factory.Factory = Factory
    module = sys.modules["pysmt.solvers.z3"] = ModuleType("pysmt.solvers.z3")
    vars(module).update(Z3Solver=TandemSolver, Z3QuantifierEliminator=_Eliminator)
