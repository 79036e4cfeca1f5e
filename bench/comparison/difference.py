"""What a change won and lost: two result folders, side by side."""

from collections import defaultdict
from dataclasses import replace

from . import UsageError
from .parts import Outcomes, parts_of, problems
from .plan import PlannedRun, slot_of
from .results import Row
from .summary import group, label
from .tables import Table

# A smaller change of time is taken for noise.
_LEAST_RATIO = 2
_LEAST_SECONDS = 0.2


def _change(old: Row, new: Row) -> str:
    if old.solved != new.solved:
        return "won" if new.solved else "lost"
    shorter, longer = sorted([old.seconds, new.seconds])
    if not new.solved or longer < _LEAST_RATIO * shorter or longer - shorter < _LEAST_SECONDS:
        return ""
    return "faster" if new.seconds == shorter else "slower"


def _is_same_question(old: PlannedRun, new: PlannedRun) -> bool:
    """Results without a plan do not tell the file's contents, so its name must do."""
    is_edited = old.contents and new.contents and old.contents != new.contents
    return old.all_checks == new.all_checks and not is_edited


def _pairs(old: Outcomes, new: Outcomes) -> dict[str, list[tuple[Row, Row]]]:
    """By title. Pairs are added up only if they are from one part on each side."""
    earlier = {
        slot_of(run): (number, run, row)
        for number, part in enumerate(parts_of(old))
        for run, row in part.outcomes.items()
        if row
    }
    groups = []
    for part in parts_of(new):
        by_old_part = defaultdict(list)
        for run, row in part.outcomes.items():
            if row and slot_of(run) in earlier:
                number, old_run, old_row = earlier[slot_of(run)]
                if _is_same_question(old_run, run):
                    by_old_part[number].append((old_row, row))
        groups += [(part.title, pairs) for pairs in by_old_part.values()]
    if not groups:
        raise UsageError(
            "the two folders have no run of the same solver and seed on the same file, "
            "with the same time limits, memory limits, clock and choice of --all-checks"
        )
    return {
        f" {number}, from {title}" * (len(groups) > 1): pairs
        for number, (title, pairs) in enumerate(groups, 1)
    }


def _totals(title: str, pairs: list[tuple[Row, Row]]) -> Table:
    lines = []
    for solver in group([new for _, new in pairs], lambda row: row.solver):
        own = [pair for pair in pairs if pair[1].solver == solver]
        changes = [_change(*pair) for pair in own]
        lines.append(
            [
                solver,
                str(len(own)),
                *(str(sum(pair[side].solved for pair in own)) for side in (0, 1)),
                *(f"{sum(pair[side].par2 for pair in own):.1f}" for side in (0, 1)),
                str(changes.count("won")),
                str(changes.count("lost")),
            ]
        )
    return Table(
        f"Totals{title}",
        ["solver", "runs", "old solved", "new solved", "old PAR-2", "new PAR-2", "won", "lost"],
        lines,
    )


def _changes(title: str, pairs: list[tuple[Row, Row]]) -> Table:
    changed = sorted(
        [
            _change(old, new),
            label(new),
            new.file,
            old.result,
            new.result,
            f"{old.seconds:.2f}",
            f"{new.seconds:.2f}",
        ]
        for old, new in pairs
        if _change(old, new)
    )
    header = ["change", "solver", "file", "old", "new", "old s", "new s"]
    return Table(f"Changes{title}", header, changed, 5)


def _witnesses(old: Outcomes, new: Outcomes) -> Outcomes:
    """The old runs, each as a run on the new file if that is the same."""
    files = {run.file: run for run in new}
    return {
        replace(run, contents=files[run.file].contents): replace(row, solver=f"old {row.solver}")
        for run, row in old.items()
        if row and run.file in files and _is_same_question(run, files[run.file])
    }


def differences(old: Outcomes, new: Outcomes) -> tuple[Table, list[Table]]:
    """The problems of the new side, also against the old, and the tables of changes."""
    groups = _pairs(old, new)
    tables = [make(*entry) for entry in groups.items() for make in (_totals, _changes)]
    paired = sum(map(len, groups.values()))
    unpaired = [
        [side, str(count)]
        for side, outcomes in (("old", old), ("new", new))
        if (count := sum(map(bool, outcomes.values())) - paired)
    ]
    left_out = Table("Runs left out, since the other side has no equal", ["side", "runs"], unpaired)
    return problems(new, _witnesses(old, new)), [*tables, left_out]
