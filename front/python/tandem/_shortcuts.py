"""z3py's functions that need a solver or a script only for a moment."""

import os
from collections.abc import Callable, Mapping
from typing import Any

from ._arrays import normal_value
from ._builders import Not
from ._contexts import Context
from ._evaluation import reduce_term
from ._graph import postorder
from ._library import library
from ._numbers import Root
from ._operators import PARTIAL, Operator
from ._reader import Reader
from ._session import Session
from ._smtlib import Names, Printer, term_text
from ._solver import AstVector, BaseSolver, Formulas, Solver, read_script, sat, unsat
from ._sorts import SortRef
from ._terms import ExprRef, FuncDeclRef, Term, as_term, convert, rebuild

_Sorts = Mapping[str, SortRef] | None
_Declarations = Mapping[str, FuncDeclRef | ExprRef] | None


def get_version_string() -> str:
    """That of Tandem."""
    return library.tandem_version().decode()


def get_full_version() -> str:
    """That of Tandem, with its name."""
    return f"Tandem {get_version_string()}"


def get_version() -> tuple[int, int, int, int]:
    """That of Tandem, in z3py's four numbers."""
    major, minor, patch = map(int, get_version_string().split("."))
    return major, minor, patch, 0


def pp(a: object) -> None:
    """Prints a term, or anything else."""
    print(a)


print_matrix = pp


def _report(solver: BaseSolver, show: bool, refuted: str, found: str, failed: str) -> None:
    if show:
        print(solver)
    answer = solver.check()
    print(refuted if answer is unsat else f"{found}{solver.model()}" if answer is sat else failed)


def solve_using(
    solver: BaseSolver, *formulas: Formulas, show: bool = False, **options: object
) -> None:
    """Prints a model of the formulas, or that there is none."""
    solver.set(**options)
    solver.add(*formulas)
    _report(solver, show, "no solution", "", "failed to solve")


def solve(*formulas: Formulas, show: bool = False, **options: object) -> None:
    """Prints a model of the formulas, or that there is none."""
    solve_using(Solver(), *formulas, show=show, **options)


def prove(claim: Term, show: bool = False, **options: object) -> None:
    """Prints that the claim always holds, or a counterexample."""
    solver = Solver()
    solver.set(**options)
    solver.add(Not(claim))
    _report(solver, show, "proved", "counterexample\n", "failed to prove")


def _fold_constants(root: ExprRef) -> ExprRef:
    results: dict[int, ExprRef] = {}
    for term in postorder([root]):
        head, arguments = term._head, [results[one._id] for one in term._arguments]
        if isinstance(head, Operator) and not (head in PARTIAL and arguments[1]._value == 0):
            results[term._id] = reduce_term(term, head, arguments)
        else:
            results[term._id] = rebuild(term, arguments)
    return results[root._id]


def ask_about(term: ExprRef, commands: str, formula_in: Callable[[str], str]) -> ExprRef:
    """Runs commands that have the term in place of `{}`, and reads a formula out of the reply."""
    names = Names()
    printer, session = Printer([term], names), Session(names)
    script = "".join(printer.declarations()) + commands.format(term_text(term, names))
    reply = session.interruptibly(lambda: session.run(script))
    reader = Reader(
        {names.of(sort): sort for sort in printer.sorts},
        {names.of(one): one for one in printer.declared.values()},
    )
    return reader.read(f"(assert {formula_in(reply)})").entries[0].term


def simplify(term: Term, *_: object, **__: object) -> Any:
    """An equal term: a value if it is constant, and else Tandem's normal form.

    z3py's options for the form of the result are ignored.
    """
    folded = _fold_constants(as_term(term))
    parts = list(postorder([folded]))
    if folded._value is not None:
        return normal_value(folded)
    if not folded._arguments or any(isinstance(part._value, Root) for part in parts):
        return folded
    # An equation can hold a term of any sort.
    equation = ask_about(
        folded, "(simplify {})", lambda reply: f"(let ((term {reply})) (= term term))"
    )
    return convert(equation.arg(0), folded._sort)


def parse_smt2_string(
    text: str | bytes, sorts: _Sorts = None, decls: _Declarations = None, ctx: Context | None = None
) -> AstVector:
    """The assertions of an SMT-LIB script, which may use these sorts and declarations too."""
    entries = Reader(sorts, decls).read(text).entries
    return AstVector(one.term for one in entries if one.command == "assert")


def parse_smt2_file(
    path: str | os.PathLike[str],
    sorts: _Sorts = None,
    decls: _Declarations = None,
    ctx: Context | None = None,
) -> AstVector:
    """As parse_smt2_string."""
    return parse_smt2_string(read_script(path), sorts, decls)
