"""The tables that the page has and the terminal's summary has not."""

from collections import Counter

from .origins import Origin
from .results import RESULTS, SOLVED, Row
from .summary import group
from .tables import Table


def non_answers(rows: list[Row]) -> Table:
    kinds = [result for result in RESULTS if result not in SOLVED]
    lines = [
        [solver, *(str(sum(row.result == kind for row in runs)) for kind in kinds)]
        for solver, runs in group(rows, lambda row: row.solver).items()
    ]
    return Table("Files not solved", ["solver", *kinds], lines)


def solved_by_one(rows: list[Row]) -> Table:
    solved = [row for row in rows if row.solved]
    solver_counts = Counter(row.file for row in solved)
    lines = sorted(
        [row.solver, row.file, row.result, f"{row.seconds:.3f}"]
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
        cells = {row.solver: [row.result, f"{row.seconds:.3f}"] for row in runs}
        answers = [cell for solver in solvers for cell in cells.get(solver, ["", ""])]
        lines.append([file, runs[0].status, *answers])
    header = ["file", ":status", *(name for solver in solvers for name in (solver, "seconds"))]
    return Table("Answers and times", header, lines, 2)


def setup(rows: list[Row]) -> Table:
    lines = {
        (
            row.solver,
            row.version,
            row.clock,
            f"{row.timeout_seconds:g}",
            str(row.memory_limit_mb),
        ): None
        for row in rows
    }
    return Table(
        "Solvers and limits",
        ["solver", "version", "clock", "seconds", "MB"],
        [list(line) for line in lines],
        3,
    )


def calls(rows: list[Row], origins: dict[str, Origin]) -> list[Table]:
    """A table for each call that made some of these runs."""
    counts = Counter(origins[row.key] for row in rows if row.key in origins)
    return [
        Table(
            f"Origin: {count} of the {len(rows)} runs",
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
