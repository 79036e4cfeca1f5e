"""Noticing runs whose times say more about the machine than about the solver."""

from .process import STARVED, WALL_FACTOR
from .results import Row
from .summary import group
from .tables import Table

# Starting a process takes some wall time that is nobody's CPU time.
_LEAST_GAP_SECONDS = 0.5
_LEAST_GAP_RATIO = 1.25

_WARNINGS = {
    "wall": "Wall and CPU time diverge, so compare times with care. Wall time above CPU time means "
    "that the machine was busy or the solver waited; CPU time above wall time, that the solver "
    "used several cores. With --clock=cpu, every solver gets the same CPU time.",
    "cpu": f"Some runs did not get their CPU time within {WALL_FACTOR} times as much wall time, "
    "because the machine was busy or the solver waited. They count as timeouts, and the same "
    "command runs them again.",
}


def _far_above(longer: float, shorter: float, row: Row) -> bool:
    is_wide = longer - shorter >= _LEAST_GAP_SECONDS or row.result == "timeout"
    return is_wide and longer > _LEAST_GAP_RATIO * shorter


def has_waited(row: Row) -> bool:
    """Whether waiting has cost the run a part of its limit or of its score."""
    if row.clock == "cpu":
        return row.detail == STARVED
    return _far_above(row.wall_seconds, row.cpu_seconds, row)


def _is_parallel(row: Row) -> bool:
    return row.clock == "wall" and _far_above(row.cpu_seconds, row.wall_seconds, row)


def diverging_times(rows: list[Row]) -> Table:
    lines = []
    for solver, runs in group(rows, lambda row: row.solver).items():
        counts = [sum(map(has_waited, runs)), sum(map(_is_parallel, runs))]
        if any(counts):
            share = sum(row.cpu_seconds for row in runs) / sum(row.wall_seconds for row in runs)
            lines.append([solver, str(len(runs)), *map(str, counts), f"{share:.2f}"])
    header = ["solver", "runs", "wall above CPU", "CPU above wall", "CPU/wall"]
    return Table("Runs whose times diverge", header, lines)


def warning(rows: list[Row]) -> str:
    """Is empty if the times can be trusted. The rows must have one clock."""
    return _WARNINGS[rows[0].clock] if diverging_times(rows).rows else ""
