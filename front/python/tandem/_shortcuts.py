"""z3py's functions that need a solver or a script only for a moment."""

import os
from collections.abc import Mapping
from typing import Any

from ._arrays import normal_value
from ._builders import Not
from ._errors import TandemError
from ._evaluation import reduce_term
from ._library import library
from ._numbers import Root
from ._operators import PARTIAL, Operator
from ._reader import Reader
from ._session import Session
from ._settings import settings
from ._smtlib import Names, Printer, term_text
from ._solver import AstVector, Formulas, Solver, option_pairs, read_script, sat, unsat
from ._sorts import SortRef
from ._terms import ExprRef, FuncDeclRef, Term, as_term, convert, postorder, rebuild

_Sorts = Mapping[str, SortRef] | None
_Declarations = Mapping[str, FuncDeclRef | ExprRef] | None


def get_version_string() -> str:
    """That of Tandem."""
    return library.tandem_version().decode()


def set_option(*arguments: object, **keywords: object) -> None:
    """Sets `precision` and `rational_to_decimal` for printing, or an option of all solvers.

    An option holds from each solver's next check on, unless that solver has set it itself.
    """
    for name, value in option_pairs(arguments, keywords).items():
        if name in ("precision", "pp.decimal_precision"):
            if not value.isdecimal():
                raise TandemError(f"option '{name}' takes a whole number, not '{value[:80]}'")
            settings.precision = int(value)
        elif name in ("rational_to_decimal", "pp.decimal"):
            settings.rational_to_decimal = value == "true"
        else:
            Session(Names()).set_option(name, value)
            settings.options.pop(name, None)  # Of two names for one option, the later counts.
            settings.options[name] = value


set_param = set_option


def reset_params() -> None:
    """Takes back the options that set_option has given to all solvers."""
    settings.options.clear()


def _report(solver: Solver, refuted: str, found: str, failed: str) -> None:
    answer = solver.check()
    print(refuted if answer is unsat else f"{found}{solver.model()}" if answer is sat else failed)


def solve_using(solver: Solver, *formulas: Formulas, **options: object) -> None:
    """Prints a model of the formulas, or that there is none."""
    solver.set(**options)
    solver.add(*formulas)
    _report(solver, "no solution", "", "failed to solve")


def solve(*formulas: Formulas, **options: object) -> None:
    """Prints a model of the formulas, or that there is none."""
    solve_using(Solver(), *formulas, **options)


def prove(claim: Term, **options: object) -> None:
    """Prints that the claim always holds, or a counterexample."""
    solver = Solver()
    solver.set(**options)
    solver.add(Not(claim))
    _report(solver, "proved", "counterexample\n", "failed to prove")


def _fold_constants(root: ExprRef) -> ExprRef:
    results: dict[int, ExprRef] = {}
    for term in postorder([root]):
        head, arguments = term._head, [results[one._id] for one in term._arguments]
        if isinstance(head, Operator) and not (head in PARTIAL and arguments[1]._value == 0):
            results[term._id] = reduce_term(term, head, arguments)
        else:
            results[term._id] = rebuild(term, arguments)
    return results[root._id]


def simplify(term: Term, **_: object) -> Any:
    """An equal term: a value if it is constant, and else Tandem's normal form.

    z3py's options for the form of the result are ignored.
    """
    folded, names = _fold_constants(as_term(term)), Names()
    parts = list(postorder([folded]))
    if folded._value is not None:
        return normal_value(folded)
    if not folded._arguments or any(isinstance(part._value, Root) for part in parts):
        return folded
    printer, session = Printer([folded], names), Session(names)
    commands = "".join(printer.declarations()) + f"(simplify {term_text(folded, names)})"
    reply = session.interruptibly(lambda: session.run(commands))
    reader = Reader(
        {names.of(sort): sort for sort in printer.sorts},
        {names.of(one): one for one in printer.declared.values()},
    )
    # An equation can hold a term of any sort.
    equation = reader.read(f"(assert (let ((term {reply})) (= term term)))").entries[0].term
    return convert(equation.arg(0), folded._sort)


def parse_smt2_string(
    text: str | bytes, sorts: _Sorts = None, decls: _Declarations = None
) -> AstVector:
    """The assertions of an SMT-LIB script, which may use these sorts and declarations too."""
    entries = Reader(sorts, decls).read(text).entries
    return AstVector(one.term for one in entries if one.command == "assert")


def parse_smt2_file(
    path: str | os.PathLike[str], sorts: _Sorts = None, decls: _Declarations = None
) -> AstVector:
    """As parse_smt2_string."""
    return parse_smt2_string(read_script(path), sorts, decls)
