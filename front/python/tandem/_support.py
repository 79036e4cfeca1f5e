"""The support of formulas: the constants and functions that remain once they are rewritten.

A model lists only these, as in z3py. A loop that blocks each model would otherwise go through the
values of a constant that has cancelled out, and never end.
"""

from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass, field

from . import _operators as op
from ._graph import postorder
from ._normal_forms import NormalForms, truncate
from ._terms import ExprRef, FuncDeclRef

_CONNECTIVES = (op.AND, op.OR, op.IMPLIES, op.XOR, op.ITE)
_ORDERS = (op.LESS, op.LESS_EQUAL, op.GREATER, op.GREATER_EQUAL)
_LARGEST_PLAIN = 64  # subterms, since a shared sum can be huge as a tree


@dataclass
class _Scope:
    """The terms that have not been rewritten yet, and the state before the first one was."""

    assertions: list[ExprRef] = field(default_factory=list)
    others: list[ExprRef] = field(default_factory=list)
    extent: list[int] | None = None


def conjuncts_of(formulas: list[ExprRef]) -> Iterator[ExprRef]:
    """Each once, through nested conjunctions."""
    seen, stack = set(), formulas[::-1]
    while stack:
        formula = stack.pop()
        if formula._id not in seen:
            seen.add(formula._id)
            if formula._head is op.AND:
                stack += formula._arguments[::-1]
            else:
                yield formula


def _rank(formula: ExprRef) -> int:
    """Formulas that fix a constant come first, and then atoms, as these simplify the others."""
    atom = formula._arguments[0] if formula._head is op.NOT else formula
    if atom._head in _CONNECTIVES:
        return 3
    if any(argument._arguments for argument in atom._arguments):
        return 2
    return sum(argument._value is None for argument in atom._arguments) > (atom._head is op.EQUAL)


def _plain_constants(formula: ExprRef) -> dict[FuncDeclRef, None]:
    """Those of a comparison of sums in which none occurs twice, so that none can cancel out."""
    constants: dict[FuncDeclRef, None] = {}
    stack = [*formula._arguments] if formula._head in _ORDERS else []
    for _ in range(_LARGEST_PLAIN):
        if not stack:
            return constants
        term = stack.pop()
        head = term._head
        if head in (op.ADD, op.SUBTRACT):
            stack += term._arguments
        elif isinstance(head, FuncDeclRef) and not term._arguments and head not in constants:
            constants[head] = None
        elif head is not None:
            break
    return {}


class Support:
    """Follows a stack of assertions. It rewrites each once, and only when a model needs that."""

    def __init__(self) -> None:
        self._forms = NormalForms()
        self._scopes = [_Scope()]
        self._reached: dict[int, None] = {}
        self._declarations: dict[FuncDeclRef, None] = {}

    def add(self, term: ExprRef, is_asserted: bool) -> None:
        """To the innermost scope."""
        scope = self._scopes[-1]
        (scope.assertions if is_asserted else scope.others).append(term)

    def push(self) -> None:
        """Opens a scope."""
        self._scopes.append(_Scope())

    def pop(self) -> None:
        """Closes one."""
        if extent := self._scopes.pop().extent:
            reached, declarations, *forms = extent
            truncate(self._reached, reached)
            truncate(self._declarations, declarations)
            self._forms.restore(forms)

    def among(self, mentioned: Set[FuncDeclRef], terms: Iterable[ExprRef]) -> set[FuncDeclRef]:
        """The support of the stack and of these terms, which mention no other declarations."""
        self._scopes.append(_Scope(others=[*terms]))
        try:
            steps = self._rewrite_pending()
            while len(self._declarations) < len(mentioned) and next(steps, False):
                pass
            return set(self._declarations)
        finally:
            self.pop()

    def _rewrite_pending(self) -> Iterator[bool]:
        """Pauses after each term, so that the caller can stop once nothing is left to find."""
        covered: set[int] = set()
        for scope in self._scopes:
            if scope.extent is None:
                scope.extent = [len(self._reached), len(self._declarations), *self._forms.extent()]
            # Most programs bound each constant, which spares them all rewriting.
            conjuncts = [*conjuncts_of(scope.assertions)]
            for formula in conjuncts:
                self._declarations |= _plain_constants(formula)
            yield True
            scope.assertions = sorted(conjuncts, key=_rank)[::-1]
            for terms in (scope.assertions, scope.others):
                while terms:
                    if terms[-1]._head not in _CONNECTIVES or not self._is_covered(
                        terms[-1], covered
                    ):
                        form = self._forms.of(terms[-1])
                        self._reach(form)
                        if terms is scope.assertions:
                            self._forms.assume(form)
                    terms.pop()
                    yield True

    def _is_covered(self, root: ExprRef, covered: set[int]) -> bool:
        """Whether all that it mentions has been found. `covered` has the ids of such terms."""
        for term in postorder([root], covered):
            if isinstance(term._head, FuncDeclRef) and term._head not in self._declarations:
                return False
            covered.add(term._id)
        return True

    def _reach(self, form: int) -> None:
        """Records nothing until the walk is over, so that Ctrl-C cannot hide a declaration."""
        nodes, stack = self._forms.nodes, [form]
        found: dict[int, None] = {}
        while stack:
            number = abs(stack.pop())
            if number not in self._reached and number not in found:
                found[number] = None
                stack += nodes[number].operands
        heads = (nodes[number].head for number in found)
        self._declarations |= {head: None for head in heads if isinstance(head, FuncDeclRef)}
        self._reached |= found


def declarations_of(terms: Iterable[ExprRef]) -> set[FuncDeclRef]:
    """The constants and functions at the heads of the terms."""
    return {term._head for term in terms if isinstance(term._head, FuncDeclRef)}


def support_of(term: ExprRef) -> set[FuncDeclRef]:
    """The support of one term by itself."""
    return Support().among(declarations_of(postorder([term])), [term])
