"""The tables that the page has and the terminal's summary has not."""

from collections import Counter

from .origins import Origin
from .results import RESULTS, SOLVED, Row
from .summary import Table, group

# Starting a process takes some wall time that is nobody's CPU time.
_LEAST_GAP_SECONDS = 0.5
_LEAST_GAP_RATIO = 1.25


def non_answers(rows: list[Row]) -> Table:
    kinds = [result for result in RESULTS if result not in SOLVED]
    lines = [
        [solver, *(str(sum(row.result == kind for row in runs)) for kind in kinds)]
        for solver, runs in group(rows, lambda row: row.solver).items()
    ]
    return Table("Files not solved", ["solver", *kinds], lines)


def _far_above(longer: float, shorter: float) -> bool:
    return longer - shorter >= _LEAST_GAP_SECONDS and longer > _LEAST_GAP_RATIO * shorter


def diverging_times(rows: list[Row]) -> Table:
    lines = []
    for solver, runs in group(rows, lambda row: row.solver).items():
        waiting = sum(_far_above(row.wall_seconds, row.cpu_seconds) for row in runs)
        parallel = sum(_far_above(row.cpu_seconds, row.wall_seconds) for row in runs)
        if waiting or parallel:
            lines.append([solver, str(len(runs)), str(waiting), str(parallel)])
    header = ["solver", "runs", "wall above CPU", "CPU above wall"]
    return Table("Runs whose times diverge", header, lines)


def solved_by_one(rows: list[Row]) -> Table:
    solved = [row for row in rows if row.solved]
    solver_counts = Counter(row.file for row in solved)
    lines = sorted(
        [row.solver, row.file, row.result, f"{row.wall_seconds:.3f}"]
        for row in solved
        if solver_counts[row.file] == 1
    )
    return Table(
        "Files that only one solver solves",
        ["solver", "file", "answer", "seconds"],
        lines if len({row.solver for row in rows}) > 1 else [],
        2,
    )


def files(rows: list[Row]) -> Table:
    solvers = list(group(rows, lambda row: row.solver))
    lines = []
    for file, runs in group(rows, lambda row: row.file).items():
        cells = {row.solver: [row.result, f"{row.wall_seconds:.3f}"] for row in runs}
        answers = [cell for solver in solvers for cell in cells.get(solver, ["", ""])]
        lines.append([file, runs[0].status, *answers])
    header = ["file", ":status", *(name for solver in solvers for name in (solver, "seconds"))]
    return Table("Answers and times", header, lines, 2)


def setup(rows: list[Row]) -> Table:
    lines = {
        (row.solver, row.version, f"{row.timeout_seconds:g}", str(row.memory_limit_mb)): None
        for row in rows
    }
    return Table(
        "Solvers and limits",
        ["solver", "version", "seconds", "MB"],
        [list(line) for line in lines],
        2,
    )


def calls(rows: list[Row], origins: dict[str, Origin]) -> list[Table]:
    """A table for each call that made some of these runs."""
    counts = Counter(origins[row.key] for row in rows if row.key in origins)
    return [
        Table(
            f"Origin of {count} of the {len(rows)} runs",
            ["date", origin.date],
            [
                ["machine", origin.machine],
                ["command", origin.command],
                *([f"solver {name}", command] for name, command in origin.solvers),
            ],
            2,
        )
        for origin, count in counts.items()
    ]
