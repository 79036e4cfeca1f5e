"""A stack of assertions and objectives, and the session that follows it.

The session catches up only at a check. So cores and optima can still be asked for after `add` or
`pop`, as in z3py. After a failure on the way, the session is made anew.
"""

from dataclasses import dataclass
from typing import Literal

from ._builders import Implies
from ._library import library
from ._session import Session
from ._settings import settings
from ._smtlib import Names, Printer, quoted
from ._support import Support, declarations_of
from ._terms import ExprRef, FuncDeclRef


@dataclass(eq=False, slots=True)
class Entry:
    """One command."""

    command: Literal["assert", "minimize", "maximize", "assert-soft"]
    term: ExprRef
    label: ExprRef | None = None  # of a tracked assertion, which checks assume
    weight: ExprRef | None = None
    group: str | None = None


def tracked(formula: ExprRef, label: ExprRef) -> Entry:
    """The assertion under a label."""
    return Entry("assert", Implies(label, formula), label)


class Stack:
    """Its entries change only through its methods."""

    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.labels: list[ExprRef] = []
        self.scopes: list[tuple[int, int]] = []  # the entries and labels before each
        self.options: dict[str, str] = {}  # its own, which override those of set_option
        self.has_grown = False  # whether an entry was added since the last check
        self.has_pushed = False  # whether a scope was ever opened
        self.names = Names()
        self.restart()

    def restart(self) -> None:
        """With a session that has nothing but the options."""
        self.session = Session(self.names)
        self.objective_numbers: dict[Entry, int] = {}
        self._support = Support()
        self._sent_entries = self._sent_scopes = self._popped_scopes = 0
        self._send_options()

    def _send_options(self) -> None:
        self._global_options = dict(settings.options)
        for name, value in [*self._global_options.items(), *self.options.items()]:
            self.session.set_option(name, value)

    def follow_global_options(self) -> None:
        """Applies what set_option and reset_params have changed since the last check."""
        if self._global_options.keys() - settings.options.keys():
            self.session.require_idle()
            self.restart()  # The library cannot put an option back to its default.
        elif self._global_options != settings.options:
            with self.session.exclusively():
                self._send_options()

    def set_option(self, name: str, value: str) -> None:
        """It lasts through a restart."""
        # Another session tries it first, as a refused option can make later answers unknown.
        Session(Names()).set_option(name, value)
        with self.session.exclusively():
            self.session.set_option(name, value)
        self.options.pop(name, None)
        self.options[name] = value

    def add(self, entry: Entry) -> None:
        """To the innermost scope."""
        self.session.require_idle()
        self.entries.append(entry)
        self.has_grown = True
        if entry.label is not None:
            self.labels.append(entry.label)

    def push(self) -> None:
        """Opens a scope."""
        self.session.require_idle()
        self.has_pushed = True
        self.scopes.append((len(self.entries), len(self.labels)))

    def pop(self) -> None:
        """Closes one."""
        self.session.require_idle()
        entries, labels = self.scopes.pop()
        del self.entries[entries:], self.labels[labels:]
        if self._sent_scopes > len(self.scopes):
            self._sent_scopes -= 1
            self._popped_scopes += 1
            self._sent_entries = entries

    def catch_up(self) -> None:
        """The caller has the session to itself, and restarts it if this fails."""
        for _ in range(self._popped_scopes):
            self.session.pop()
            self._support.pop()
        if self._popped_scopes and self.objective_numbers:
            kept = set(self.entries[: self._sent_entries])
            self.objective_numbers = {
                entry: number for entry, number in self.objective_numbers.items() if entry in kept
            }
        self._popped_scopes = 0
        for entries, _ in self.scopes[self._sent_scopes :]:
            self._send_until(entries)
            self.session.push()
            self._support.push()
            self._sent_scopes += 1
        self._send_until(len(self.entries))
        self.has_grown = False

    @property
    def has_shrunk(self) -> bool:
        """Whether a scope of the last check has been closed."""
        return self._popped_scopes > 0

    def support(self, assumptions: list[ExprRef]) -> set[FuncDeclRef]:
        """The constants and functions that the model of the last check lists."""
        return self._support.among(declarations_of(self.session.open_terms), assumptions)

    def _send_until(self, end: int) -> None:
        for entry in self.entries[self._sent_entries : end]:
            self._support.add(entry.term, entry.command == "assert")
            if entry.command == "assert":
                self.session.assert_formula(entry.term)
            else:
                self.objective_numbers[entry] = self._send_objective(entry)
        self._sent_entries = end

    def _send_objective(self, entry: Entry) -> int:
        session = self.session
        term = session.handle(entry.term)
        if entry.weight is not None:
            group = entry.group and entry.group.encode()
            number = library.tandem_assert_soft(
                session.pointer, term, session.handle(entry.weight), group
            )
        else:
            number = getattr(library, f"tandem_{entry.command}")(session.pointer, term)
        session.require(number >= 0)
        return number

    def script(self, assumptions: list[ExprRef] | None) -> str:
        """In SMT-LIB. With a list of assumptions, it ends in a check."""
        assumed = [] if assumptions is None else self.labels + assumptions
        printer = Printer([*(entry.term for entry in self.entries), *assumed], self.names)
        lines = printer.preamble()
        options = settings.options | self.options
        if "priority" in options:
            lines.insert(0, f"(set-option :opt.priority {options['priority']})")
        for entry in self.entries:
            words = [entry.command, printer.text(entry.term)]
            words += [":weight", printer.text(entry.weight)] if entry.weight is not None else []
            words += [":id", quoted(entry.group)] if entry.group else []
            lines.append(f"({' '.join(words)})")
        if assumed:
            lines.append(f"(check-sat-assuming ({' '.join(map(printer.text, assumed))}))")
        elif assumptions is not None:
            lines.append("(check-sat)")
        return "".join(line + "\n" for line in lines)
