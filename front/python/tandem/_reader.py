"""SMT-LIB scripts as terms. The library cannot hand out the terms that it has read."""

import contextlib
import copy
import re
from collections.abc import Generator, Iterable, Mapping
from functools import partial
from itertools import pairwise
from typing import Any
from urllib.parse import parse_qsl

from . import _operators as op
from ._builders import Bool, DeclareSort, FreshConst, Function, count_true
from ._errors import TandemError, UnsupportedError
from ._expressions import Expression, Form, error_at, read_forms
from ._numbers import read_rational
from ._settings import settings
from ._signature import Logic, Meaning, Signature
from ._smtlib import REAL_NAMES
from ._sorts import BOOL, REAL, SortRef
from ._stack import Entry, tracked
from ._terms import ExprRef, FuncDeclRef, apply, convert, replace, value_term

# Yields the expressions whose terms it needs, so that depth takes no recursion.
_Reading = Generator[Expression, ExprRef, ExprRef]

_NUMBER = re.compile(r"-?\d+(\.\d*)?", re.ASCII)
# The commands that only ask for something. Any other might change the assertions.
_QUERIES = re.compile(
    r"check-sat(-assuming|-using)?|echo|eval|simplify|get-(assertions|assignment|info|model"
    r"|objectives|option|proof|unsat-assumptions|unsat-core|value)"
)
_COUNTS = {
    "at-most": op.LESS_EQUAL,
    "at-least": op.GREATER_EQUAL,
    "pble": op.LESS_EQUAL,
    "pbge": op.GREATER_EQUAL,
    "pbeq": op.EQUAL,
}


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
    return replace(body, {one._id: convert(value, one._sort) for one, value in pairs})


def _bindings(pairs: Expression) -> dict[str, Expression]:
    """Those of a `let`, or the parameters of a definition."""
    bindings = {_symbol(name): bound for name, bound in map(_form, _form(pairs))}
    if len(bindings) < len(pairs):
        raise TandemError("a name is bound twice")
    return bindings


def _labels(attributes: Iterable[Expression]) -> list[str]:
    return [_symbol(name) for keyword, name in pairwise(attributes) if keyword == ":named"]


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
        self._signature, self._logic = Signature(), Logic()
        self._signature.sorts |= sorts or {}
        for name, one in (declarations or {}).items():
            if isinstance(one, FuncDeclRef) and one._domain:
                self._signature.functions[name] = one
            else:
                self._signature.constants[name] = one if isinstance(one, ExprRef) else one()
        self._locals: dict[str, list[ExprRef]] = {}
        self._real_names: dict[str, str] = {}
        self._entries: list[Entry] = []
        self._scopes: list[tuple[int, Signature]] = []
        self._offset = 0
        self.options: dict[str, str] = {}  # those that the last script has set
        self._earlier_options: dict[str, str] = {}

    def read(self, script: str | bytes) -> list[Entry]:
        """The assertions and objectives that are in scope at the end. Checks are passed over."""
        text = _decoded(script).removeprefix("\ufeff").replace("\r\n", "\n")
        self._earlier_options = self._earlier_options | self.options
        self._entries, self._scopes, self._locals, self.options = [], [], {}, {}
        # The caller may keep a shallow copy of the reader, to go back to after an error.
        self._signature, self._real_names = copy.copy(self._signature), {}
        self._signature.own.clear()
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
            self._logic = Logic(_symbol(*rest))
        elif name == "set-option":
            key, value = map(str, rest)
            if re.fullmatch(r'"[\w.]+"|[^"].*', value):  # Other strings name files, not choices.
                self.options[key.removeprefix(":")] = value.strip('"')
        elif name == "set-info":
            self._set_info(*rest)
        elif name == "reset-assertions":
            self._pop(len(self._scopes))
            self._entries.clear()
            self._signature.own.clear()
        elif not _QUERIES.fullmatch(name):
            raise UnsupportedError(f"the command '{name[:80]}' is not supported")

    def _is_on(self, *names: str) -> bool:
        """Whether a script so far, or else set_option, has set the option of these names."""
        options = settings.options | self._earlier_options | self.options
        return any(options.get(name) == "true" for name in names)

    def _set_info(self, keyword: Expression, value: Expression = "") -> None:
        if keyword == REAL_NAMES:
            query = str(value).strip('"')
            self._real_names |= parse_qsl(query, keep_blank_values=True, errors="surrogatepass")
        elif _symbol(keyword).startswith(REAL_NAMES.rstrip("0123456789")):
            raise UnsupportedError(f"'{keyword[:80]}' is of a later version of Tandem")

    def _add_entry(self, command: Any, expression: Expression, *attributes: Expression) -> None:
        term = self._term(expression)
        given = dict(zip(map(_symbol, attributes[::2]), attributes[1::2], strict=True))
        entry = Entry(command, convert(term, BOOL) if "assert" in command else term)
        if command == "assert-soft":
            entry.weight = self._term(given.pop(":weight", "1"))
            entry.group = _symbol(given.pop(":id", "||")) or None
        if given:
            raise TandemError(f"'{command}' takes no {next(iter(given))[:80]}")
        is_annotated = command == "assert" and isinstance(expression, Form) and expression[0] == "!"
        if is_annotated and self._is_on("produce-unsat-cores", "unsat_core"):
            for label in _labels(expression[2:])[:1]:
                entry = tracked(entry.term, Bool(label))
        self._entries.append(entry)

    def _push(self, count: int) -> None:
        if not 0 <= count <= 1_000_000:
            raise TandemError(f"there cannot be {count} more scopes")
        self._scopes += [(len(self._entries), copy.copy(self._signature))] * count

    def _pop(self, count: int) -> None:
        if not 0 <= count <= len(self._scopes):
            raise TandemError(f"there are only {len(self._scopes)} scopes to pop")
        for _ in range(count):
            length, signature = self._scopes.pop()
            if not self._is_on("global-declarations", "global-decls"):
                self._signature = copy.copy(signature)
            del self._entries[length:]

    def _declare(self, command: str, name: str, *rest: Expression) -> None:
        if command.endswith("-const"):
            command, rest = command.replace("const", "fun"), (Form(), *rest)
        real_name = self._real_names.get(name, name)
        meaning: SortRef | ExprRef | Meaning
        if command == "declare-sort" and rest in ((), ("0",)):
            meaning = DeclareSort(real_name)
        elif command == "define-sort" and not rest[0]:
            meaning = self._sort(*rest[1:])
        elif command == "declare-fun":
            domain, result = rest
            function = Function(real_name, *map(self._sort, [*_form(domain), result]))
            meaning = function if domain else function()
        elif command == "define-fun":
            meaning = self._definition(*rest)
        else:
            raise UnsupportedError(f"this form of '{command[:80]}' is not supported")
        self._signature.add(name, meaning, self._logic)

    def _definition(
        self, parameters: Expression, sort: Expression, body: Expression
    ) -> ExprRef | Meaning:
        sorts = _bindings(parameters)
        constants = [FreshConst(self._sort(kind), "parameter") for kind in sorts.values()]
        self._locals = {name: [one] for name, one in zip(sorts, constants, strict=True)}
        term: ExprRef = convert(self._term(body), self._sort(sort))
        self._locals = {}
        return partial(_expand, constants, term) if constants else term

    def _sort(self, expression: Expression) -> SortRef:
        if isinstance(expression, Form) or _symbol(expression) not in self._signature.sorts:
            shown = (
                expression
                if isinstance(expression, str)
                else expression[: 1 + (expression[0] == "_")][-1]
            )
            raise UnsupportedError(f"the sort '{_symbol(shown)[:80]}' is unknown or not supported")
        return self._signature.sorts[_symbol(expression)]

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

    def _leaf(self, token: str) -> Any:
        name = _symbol(token)
        is_declared = self._locals.get(name) or name in self._signature.constants
        if _NUMBER.fullmatch(token) and not (token.startswith("-") and is_declared):
            return value_term(read_rational(token), REAL if "." in token else self._logic.numerals)
        return self._locals[name][-1] if self._locals.get(name) else self._call(token, [])

    def _let(self, bindings: Expression, body: Expression) -> _Reading:
        values = {}
        for name, expression in _bindings(bindings).items():
            values[name] = yield expression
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
            if head == "!" and not _symbol(rest[1]).startswith(":"):
                raise TandemError("'!' takes one term, and then attributes")
            for label in _labels(rest[1:]):
                self._signature.add(label, term, self._logic)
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
        name = _symbol(head[1] if isinstance(head, Form) and head[0] == "as" else head)
        if self._locals.get(name):
            raise TandemError(f"'{name[:80]}' takes no arguments")
        return self._signature.call(name, terms, self._logic)
