"""Comparing each solver with a baseline, over all seeds and with confidence intervals."""

from dataclasses import dataclass
from statistics import fmean

from .results import Row
from .summary import by_logic, counted, group
from .tables import Table

# The bootstrap gives far too narrow an interval for fewer files.
LEAST_FILES = 10
_RESAMPLES = 2000


@dataclass(frozen=True)
class Difference:
    """The sum of a score's differences over the files, with its 95% confidence interval."""

    by_file: list[float]
    interval: tuple[float, float] | None

    def cells(self) -> list[str]:
        ends = ", ".join(map(_signed, self.interval or ()))
        return [_signed(sum(self.by_file)), f"[{ends}]" if ends else ""]


@dataclass(frozen=True)
class Comparison:
    solved: Difference
    par2: Difference

    def verdict(self, better: str, worse: str, unclear: str) -> str:
        if not self.par2.interval:
            return "too few files"
        low, high = (round(end, 1) for end in self.par2.interval)
        return better if high < 0 else worse if low > 0 else unclear


HEADER = ["solved +/-", "95% interval", "PAR-2 +/-", "95% interval"]


def _signed(number: float) -> str:
    return f"{number:+.1f}" if round(number, 1) else "0.0"


def _difference(by_file: list[float]) -> Difference:
    """The interval is the percentile bootstrap (Efron, 1979) over the files.

    Runs on one file are not independent, so files are drawn, each with all its seeds. The draws
    are the same every time, so that a report can be repeated.
    """
    if len(by_file) < LEAST_FILES:
        return Difference(by_file, None)
    # Importing numpy takes longer than all the rest of a small call.
    import numpy

    values, generator = numpy.array(by_file), numpy.random.default_rng(0)
    sums = [generator.choice(values, len(values)).sum() for _ in range(_RESAMPLES)]
    low, high = numpy.percentile(sums, [2.5, 97.5])
    return Difference(by_file, (float(low), float(high)))


def _means(rows: list[Row]) -> dict[str, tuple[float, float]]:
    """By file, the share of the seeds that solve it, and its mean PAR-2."""
    return {
        file: (fmean(row.solved for row in runs), fmean(row.par2 for row in runs))
        for file, runs in sorted(group(rows, lambda row: row.file).items())
    }


def compare(rows: list[Row], baseline: list[Row]) -> Comparison:
    """Takes two solvers' runs on the same files. Their numbers of seeds may differ."""
    own, other = _means(rows), _means(baseline)
    assert own.keys() == other.keys()
    solved, par2 = ([own[file][score] - other[file][score] for file in own] for score in (0, 1))
    return Comparison(_difference(solved), _difference(par2))


def baseline_among(rows: list[Row], chosen: str | None) -> str:
    """The first solver stands in where the chosen one has not run."""
    return next((row.solver for row in rows if row.solver == chosen), rows[0].solver)


def _table(title: str, rows: list[Row], baseline: str) -> Table:
    by_solver = group(rows, lambda row: row.solver)
    lines = []
    for solver, runs in by_solver.items():
        totals = [f"{sum(score):.1f}" for score in zip(*_means(runs).values(), strict=True)]
        cells = [""] * (len(HEADER) + 2) + ["baseline"]
        if solver != baseline:
            found = compare(runs, by_solver[baseline])
            cells = [
                *found.solved.cells(),
                *found.par2.cells(),
                str(sum(change > 0 for change in found.solved.by_file)),
                str(sum(change < 0 for change in found.solved.by_file)),
                found.verdict("better", "worse", "no clear difference"),
            ]
        lines.append([solver, str(len({row.seed for row in runs})), *totals, *cells])
    header = ["solver", "seeds", "solved", "PAR-2", *HEADER, "won", "lost", "verdict"]
    files = counted(len({row.file for row in rows}), "file")
    return Table(f"{title} against {baseline}: {files}, mean over the seeds", header, lines)


def against_baseline(rows: list[Row], chosen: str | None) -> list[Table]:
    if len({row.solver for row in rows}) < 2:
        return []
    baseline = baseline_among(rows, chosen)
    return [_table(title, runs, baseline) for title, runs in by_logic(rows).items()]
