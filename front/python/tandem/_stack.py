"""A stack of assertions and objectives, and the session that follows it.

The session catches up only at a check. So what the last one found can still be asked for after
`add` or `pop`, as in z3py. After a failure on the way, the session is made anew.
"""

from dataclasses import dataclass
from typing import Literal

from ._builders import Implies
from ._library import library
from ._session import Session
from ._settings import settings
from ._smtlib import Names, Printer, quoted
from ._terms import ExprRef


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
        self.options = dict(settings.options)
        self.names = Names()
        self.restart()

    def restart(self) -> None:
        """With a session that has nothing but the options."""
        self.session = Session(self.names)
        self.objective_numbers: dict[Entry, int] = {}
        self.has_strays = False  # constants that only the assumptions of some check mention
        self._sent_entries = self._sent_scopes = self._popped_scopes = 0
        for name, value in self.options.items():
            self.session.set_option(name, value)

    def set_option(self, name: str, value: str) -> None:
        """It lasts through a restart."""
        with self.session.exclusively():
            self.session.set_option(name, value)
        self.options.pop(name, None)
        self.options[name] = value

    def add(self, entry: Entry) -> None:
        """To the innermost scope."""
        self.session.require_idle()
        self.entries.append(entry)
        if entry.label is not None:
            self.labels.append(entry.label)

    def push(self) -> None:
        """Opens a scope."""
        self.session.require_idle()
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
        if self._popped_scopes and self.objective_numbers:
            kept = set(self.entries[: self._sent_entries])
            self.objective_numbers = {
                entry: number for entry, number in self.objective_numbers.items() if entry in kept
            }
        self._popped_scopes = 0
        for entries, _ in self.scopes[self._sent_scopes :]:
            self._send_until(entries)
            self.session.push()
            self._sent_scopes += 1
        self._send_until(len(self.entries))

    def assume(self, formulas: list[ExprRef]) -> list[int]:
        """Their handles. As for `catch_up`."""
        known = len(self.session.open_terms)
        handles = [*map(self.session.handle, formulas)]
        self.has_strays |= len(self.session.open_terms) > known
        return handles

    def _send_until(self, end: int) -> None:
        for entry in self.entries[self._sent_entries : end]:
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
        if "priority" in self.options:
            lines.insert(0, f"(set-option :opt.priority {self.options['priority']})")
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
