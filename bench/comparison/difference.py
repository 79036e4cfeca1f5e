"""What a change won and lost: two result folders, side by side."""

from dataclasses import replace

from . import UsageError
from .results import Row
from .summary import Table, group, problems

# A smaller change of time is taken for noise.
_LEAST_RATIO = 2
_LEAST_SECONDS = 0.2


def _change(old: Row, new: Row) -> str:
    if old.solved != new.solved:
        return "won" if new.solved else "lost"
    shorter, longer = sorted([old.wall_seconds, new.wall_seconds])
    if not new.solved or longer < _LEAST_RATIO * shorter or longer - shorter < _LEAST_SECONDS:
        return ""
    return "faster" if new.wall_seconds == shorter else "slower"


def _pair(old_rows: list[Row], new_rows: list[Row]) -> list[tuple[Row, Row]]:
    old = {(row.file, row.solver, row.seed): row for row in old_rows}
    pairs = [
        (old[key], row) for row in new_rows if (key := (row.file, row.solver, row.seed)) in old
    ]
    if not pairs:
        raise UsageError("the two folders have no run of the same solver on the same file")
    if any(before.timeout_seconds != after.timeout_seconds for before, after in pairs):
        raise UsageError("the two folders have different time limits")
    return pairs


def _totals(pairs: list[tuple[Row, Row]]) -> Table:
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
        "Totals",
        ["solver", "runs", "old solved", "new solved", "old PAR-2", "new PAR-2", "won", "lost"],
        lines,
    )


def differences(old_rows: list[Row], new_rows: list[Row]) -> tuple[Table, list[Table]]:
    """The problems of both sides taken together, and the tables of changes."""
    pairs = _pair(old_rows, new_rows)
    changed = sorted(
        [
            _change(old, new),
            new.solver,
            new.file,
            old.result,
            new.result,
            f"{old.wall_seconds:.2f}",
            f"{new.wall_seconds:.2f}",
        ]
        for old, new in pairs
        if _change(old, new)
    )
    earlier = [
        replace(row, solver=f"old {row.solver}")
        for row in old_rows
        if (row.solved or (row.result == "unknown" and row.intervals)) and row.model != "invalid"
    ]
    header = ["change", "solver", "file", "old", "new", "old s", "new s"]
    return problems(earlier + new_rows), [_totals(pairs), Table("Changes", header, changed, 5)]
