"""Dividing the runs of a folder into parts within which solvers can be compared fairly."""

from collections import defaultdict
from dataclasses import dataclass

from . import baseline, counters, summary
from .plan import PlannedRun
from .results import Row
from .tables import Table

# Each planned run with its row, or with None while it is missing.
Outcomes = dict[PlannedRun, Row | None]


@dataclass(frozen=True)
class Part:
    """Files for which the same programs and seeds were planned under the same conditions."""

    outcomes: Outcomes

    @property
    def rows(self) -> list[Row]:
        return [row for row in self.outcomes.values() if row]

    @property
    def scored(self) -> list[Row]:
        """The rows of the files that lack no run."""
        lacking = {run.file for run, row in self.outcomes.items() if not row}
        return [row for row in self.rows if row.file not in lacking]

    def totals(self, chosen_baseline: str | None) -> list[Table]:
        """The tables that follow the problems, both in the terminal's summary and on the page."""
        return [
            *summary.totals(self.scored, self.rows),
            *baseline.against_baseline(self.scored, chosen_baseline),
            counters.ablations(self.scored),
        ]

    @property
    def title(self) -> str:
        first = next(iter(self.outcomes))
        solvers = ", ".join(dict.fromkeys(run.solver for run in self.outcomes))
        count = len({run.file for run in self.outcomes})
        return (
            f"{solvers} on {summary.counted(count, 'file')}, with {first.timeout_seconds:g} s "
            f"{'of CPU time ' * (first.clock == 'cpu')}and {first.memory_limit_mb} MB"
            f"{', all checks' * first.all_checks}"
        )


def question_of(run: PlannedRun) -> tuple[str, str, bool]:
    """Runs that agree in this must agree in their answers, whatever their limits."""
    return run.file, run.contents, run.all_checks


def parts_of(outcomes: Outcomes) -> list[Part]:
    """Those of later calls come first."""
    by_file: dict[object, Outcomes] = defaultdict(dict)
    for run, row in outcomes.items():
        by_file[question_of(run), run.timeout_seconds, run.memory_limit_mb, run.clock][run] = row
    by_setup: dict[object, Outcomes] = defaultdict(dict)
    for own in by_file.values():
        one = next(iter(own))
        entrants = frozenset((run.solver, run.seed, run.program, run.checkers) for run in own)
        by_setup[entrants, one.timeout_seconds, one.memory_limit_mb, one.clock, one.all_checks] |= (
            own
        )
    places = {run: place for place, run in enumerate(outcomes)}
    ordered = sorted(by_setup.values(), key=lambda own: -max(places[run] for run in own))
    return list(map(Part, ordered))


def _by_question(outcomes: Outcomes) -> dict[object, list[Row]]:
    rows: dict[object, list[Row]] = defaultdict(list)
    for run, row in outcomes.items():
        rows[question_of(run)] += [row] if row else []
    return rows


def problems(outcomes: Outcomes, witnesses: Outcomes) -> Table:
    """Finds those across parts too. A witness can contradict, but its own faults are not listed."""
    faultless: Outcomes = {
        run: row for run, row in witnesses.items() if row and not summary.problems([row]).rows
    }
    others, table = _by_question(faultless), summary.problems([])
    for question, rows in _by_question(outcomes).items():
        table.rows.extend(summary.problems(rows + others[question]).rows if rows else [])
    table.rows.sort()
    return table


def incompleteness(missing: int) -> str:
    notice = f"Incomplete: {missing} runs are missing. Only the files that lack none are scored."
    return notice if missing else ""
