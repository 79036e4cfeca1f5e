"""SMT-LIB scripts as terms. The library cannot hand out the terms that it has read."""

import contextlib
import re
from collections.abc import Callable, Generator, Mapping
from functools import partial, reduce
from itertools import pairwise
from typing import Any

from . import _operators as op
from ._builders import Abs, Bool, BoolVal, DeclareSort, FreshConst, Function, If, count_true
from ._errors import TandemError, UnsupportedError
from ._expressions import Expression, Form, error_at, read_forms
from ._numbers import read_rational
from ._sorts import BOOL, BUILT_IN_SORTS, INT, REAL, SortRef
from ._stack import Entry, tracked
from ._terms import ExprRef, FuncDeclRef, apply, convert, replace, value_term

_Function = Callable[..., Any]
# Yields the expressions whose terms it needs, so that depth takes no recursion.
_Reading = Generator[Expression, ExprRef, ExprRef]

_NUMBER = re.compile(r"-?\d+(\.\d*)?", re.ASCII)
_IGNORED = re.compile(r"(set|get|check)-.*|echo|eval|simplify")
_COUNTS = {
    "at-most": op.LESS_EQUAL,
    "at-least": op.GREATER_EQUAL,
    "pble": op.LESS_EQUAL,
    "pbge": op.GREATER_EQUAL,
    "pbeq": op.EQUAL,
}


def _applying(operator: op.Operator) -> _Function:
    return lambda *terms: apply(operator, terms)


def _from_left(operator: op.Operator) -> _Function:
    return lambda first, second, *rest: reduce(_applying(operator), (second, *rest), first)


def _built_ins() -> dict[str, _Function]:
    functions = {operator.name: _applying(operator) for operator in op.OPERATORS}
    return functions | {
        "true": partial(BoolVal, True),
        "false": partial(BoolVal, False),
        "-": lambda *terms: apply(op.SUBTRACT, terms) if terms[1:] else _negated(*terms),
        "/": _from_left(op.DIVIDE),
        "div": _from_left(op.DIV),
        "rem": lambda left, right: If(right >= 0, left % right, -(left % right)),
        "abs": Abs,
        "to_real": lambda term: convert(term, REAL),
        "if": functions["ite"],
        "iff": functions["="],
        "implies": functions["=>"],
        "**": functions["^"],
    }


def _negated(term: ExprRef) -> Any:
    is_number = term.py_value() is not None and term._sort is not BOOL
    return value_term(-term.py_value(), term._sort) if is_number else apply(op.NEGATE, (term,))


def _decoded(script: str | bytes) -> str:
    if isinstance(script, str):
        return script
    with contextlib.suppress(UnicodeError):
        return script.decode("utf-16" if script[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8")
    return script.decode("latin-1")


def _symbol(expression: Expression) -> str:
    if isinstance(expression, Form) or expression.startswith('"'):
        raise TandemError("a name is needed")
    return expression.strip("|")


def _form(expression: Expression) -> Form:
    if isinstance(expression, str):
        raise TandemError(f"a list is needed, not {expression[:80]}")
    return expression


def _expand(parameters: list[ExprRef], body: ExprRef, *arguments: ExprRef) -> ExprRef:
    if len(arguments) != len(parameters):
        raise TandemError(f"{len(parameters)} arguments are needed, not {len(arguments)}")
    pairs = zip(parameters, arguments, strict=True)
    return (
        replace(body, {one._id: convert(value, one._sort) for one, value in pairs})
        if arguments
        else body
    )


def _indexed(name: str, indices: list[Any], terms: list[ExprRef]) -> Any:
    if name == "divisible" and len(indices) == len(terms) == 1:
        return apply(op.MOD, (terms[0], indices[0])) == 0
    if name not in _COUNTS:
        raise UnsupportedError(f"the indexed function '{name[:80]}' is not supported")
    weights = indices[1:] if name.startswith("pb") else [1] * (len(terms) + len(indices) - 1)
    return count_true(_COUNTS[name], zip(terms, weights, strict=True), indices[0])


class Reader:
    """Keeps the declarations from one script to the next."""

    def __init__(
        self,
        sorts: Mapping[str, SortRef] | None = None,
        declarations: Mapping[str, FuncDeclRef | ExprRef] | None = None,
    ) -> None:
        self._sorts = BUILT_IN_SORTS | dict(sorts or {})
        self._functions = _built_ins()
        for name, one in (declarations or {}).items():
            self._functions[name] = partial(_expand, [], one) if isinstance(one, ExprRef) else one
        self._locals: dict[str, list[ExprRef]] = {}
        self._numerals, self._has_reals = INT, True
        self._entries: list[Entry] = []
        self._scopes: list[tuple[int, dict[str, SortRef], dict[str, _Function]]] = []
        self._offset = 0
        self.options: dict[str, str] = {}  # those that the last script has set

    def read(self, script: str | bytes) -> list[Entry]:
        """The assertions and objectives that are in scope at the end. Checks are passed over."""
        text = _decoded(script).removeprefix("\ufeff").replace("\r\n", "\n")
        self._entries, self._scopes, self._locals, self.options = [], [], {}, {}
        for command in read_forms(text):
            self._offset = command.offset
            try:
                if command == ["exit"]:
                    break
                self._run(*command)
            except TandemError as error:
                raise type(error)(*error_at(text, self._offset, error).args) from None
            except (TypeError, ValueError, IndexError):
                raise error_at(text, self._offset, "wrong number or kind of arguments") from None
        return self._entries

    def _run(self, head: Expression, *rest: Expression) -> None:
        name = _symbol(head)
        if name in ("assert", "minimize", "maximize", "assert-soft"):
            self._add_entry(name, *rest)
        elif name in ("push", "pop"):
            (self._push if name == "push" else self._pop)(int(_symbol(*rest or "1")))
        elif name.startswith(("declare-", "define-")):
            self._declare(name, _symbol(rest[0]), *rest[1:])
        elif name == "set-logic":
            logic = _symbol(*rest)
            self._numerals = REAL if logic.endswith(("LRA", "NRA", "RDL")) else INT
            self._has_reals = not logic.endswith(("LIA", "NIA", "IDL"))
        elif name == "set-option":
            key, value = map(str, rest)
            if not value.startswith('"'):
                self.options[key.removeprefix(":")] = value
        elif name == "reset-assertions":
            self._pop(len(self._scopes))
            self._entries.clear()
        elif not _IGNORED.fullmatch(name):
            raise UnsupportedError(f"the command '{name[:80]}' is not supported")

    def _add_entry(self, command: Any, expression: Expression, *attributes: Expression) -> None:
        term = self._term(expression)
        given = dict(zip(map(_symbol, attributes[::2]), attributes[1::2], strict=True))
        entry = Entry(command, convert(term, BOOL) if "assert" in command else term)
        if command == "assert-soft":
            entry.weight = self._term(given.pop(":weight", "1"))
            entry.group = _symbol(given.pop(":id", "||")) or None
        if given:
            raise TandemError(f"'{command}' takes no {next(iter(given))[:80]}")
        is_named = (
            command == "assert"
            and isinstance(expression, Form)
            and expression[::2] == ["!", ":named"]
        )
        if is_named and self.options.get("produce-unsat-cores") == "true":
            entry = tracked(entry.term, Bool(_symbol(expression[3])))
        self._entries.append(entry)

    def _push(self, count: int) -> None:
        if not 0 <= count <= 1_000_000:
            raise TandemError(f"there cannot be {count} more scopes")
        self._scopes += [(len(self._entries), dict(self._sorts), dict(self._functions))] * count

    def _pop(self, count: int) -> None:
        if not 0 <= count <= len(self._scopes):
            raise TandemError(f"there are only {len(self._scopes)} scopes to pop")
        for _ in range(count):
            length, sorts, functions = self._scopes.pop()
            self._sorts, self._functions = dict(sorts), dict(functions)
            del self._entries[length:]

    def _declare(self, command: str, name: str, *rest: Expression) -> None:
        if command.endswith("-const"):
            command, rest = command.replace("const", "fun"), (Form(), *rest)
        if command == "declare-sort" and rest in ((), ("0",)):
            self._sorts[name] = DeclareSort(name)
        elif command == "define-sort" and not rest[0]:
            self._sorts[name] = self._sort(*rest[1:])
        elif command == "declare-fun":
            domain, result = rest
            self._functions[name] = Function(name, *map(self._sort, [*_form(domain), result]))
        elif command == "define-fun":
            self._functions[name] = self._definition(*rest)
        else:
            raise UnsupportedError(f"this form of '{command[:80]}' is not supported")

    def _definition(self, parameters: Expression, sort: Expression, body: Expression) -> _Function:
        pairs = [*map(_form, _form(parameters))]
        constants = [FreshConst(self._sort(kind), "parameter") for _, kind in pairs]
        self._locals = {_symbol(pair[0]): [one] for pair, one in zip(pairs, constants, strict=True)}
        term = convert(self._term(body), self._sort(sort))
        self._locals = {}
        return partial(_expand, constants, term)

    def _sort(self, expression: Expression) -> SortRef:
        if isinstance(expression, Form) or _symbol(expression) not in self._sorts:
            shown = (
                expression
                if isinstance(expression, str)
                else expression[: 1 + (expression[0] == "_")][-1]
            )
            raise UnsupportedError(f"the sort '{_symbol(shown)[:80]}' is unknown or not supported")
        return self._sorts[_symbol(expression)]

    def _term(self, expression: Expression) -> ExprRef:
        stack: list[_Reading] = []
        while True:
            if isinstance(expression, Form):
                stack.append(self._compound(expression))
            result: Any = None if isinstance(expression, Form) else self._leaf(expression)
            while stack:
                try:
                    expression = stack[-1].send(result)
                    break
                except StopIteration as end:
                    result = end.value
                    stack.pop()
            else:
                return result

    def _function(self, name: str) -> _Function:
        if name not in self._functions or self._locals.get(name):
            raise TandemError(f"'{name[:80]}' is unknown or not supported")
        return self._functions[name]

    def _leaf(self, token: str) -> Any:
        name = _symbol(token)
        if _NUMBER.fullmatch(token) and not (token.startswith("-") and name in self._functions):
            return value_term(read_rational(token), REAL if "." in token else self._numerals)
        return self._locals[name][-1] if self._locals.get(name) else self._function(name)()

    def _let(self, bindings: Expression, body: Expression) -> _Reading:
        values = {}
        for name, expression in map(_form, _form(bindings)):
            values[_symbol(name)] = yield expression
        for name, value in values.items():
            self._locals.setdefault(name, []).append(value)
        term = yield body
        for name in values:
            self._locals[name].pop()
        return term

    def _compound(self, form: Form) -> _Reading:
        self._offset = form.offset
        head, *rest = form
        if head == "let":
            return (yield from self._let(*rest))
        if head in ("!", "as"):
            term = yield rest[0]
            for keyword, name in pairwise(rest[1:]):
                if keyword == ":named":
                    self._functions[_symbol(name)] = partial(_expand, [], term)
            return convert(term, self._sort(*rest[1:])) if head == "as" else term
        if head == "root-obj":
            raise UnsupportedError("root-obj is not supported in a script")
        if head in ("forall", "exists"):
            raise UnsupportedError("quantifiers are not supported")
        terms = []
        for expression in rest:
            terms.append((yield expression))
        self._offset = form.offset
        return self._call(head, terms)

    def _call(self, head: Expression, terms: list[ExprRef]) -> Any:
        if isinstance(head, Form) and head[0] == "_":
            return _indexed(
                _symbol(head[1]), [read_rational(_symbol(one)) for one in head[2:]], terms
            )
        if (
            head == "/"
            and not self._has_reals
            and any(one._sort is INT and one._value is None for one in terms)
        ):
            raise TandemError(
                "'/' divides reals, which this logic lacks; write 'div' for Int terms"
            )
        return self._function(
            _symbol(head[1] if isinstance(head, Form) and head[0] == "as" else head)
        )(*terms)
