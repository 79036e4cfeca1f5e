"""plan.json: the runs that the calls into a folder have asked for, whether finished or not.

A row does not tell which program ran on which contents, and a missing run has no row. The plan
tells both, so that a report scores only runs that belong together.
"""

import json
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import get_type_hints

from . import UsageError, valid_text
from .benchmarks import Benchmark
from .results import Row
from .runs import Run
from .writing import read_json, write_atomically

NAME = "plan.json"
_FORMAT = 1

# A folder has one current run for each file, solver, seed, time limit, memory limit and clock.
Slot = tuple[str, str, int, float, int, str]


@dataclass(frozen=True)
class PlannedRun:
    file: str
    family: str
    solver: str
    seed: int
    timeout_seconds: float
    memory_limit_mb: int
    clock: str
    all_checks: bool
    key: str
    program: str  # the solver's digest, or its version if only a row tells of the run
    # These are empty if only a row tells of the run.
    checkers: str = ""  # the digests of those that judge its model and its certificate
    path: str = ""
    contents: str = ""  # the file's digest

    def adopt(self, row: Row) -> Row:
        """The row of an equal run, under this run's names."""
        return replace(row, file=self.file, family=self.family, solver=self.solver, seed=self.seed)


def slot_of(run: PlannedRun | Row) -> Slot:
    return run.file, run.solver, run.seed, run.timeout_seconds, run.memory_limit_mb, run.clock


def planned(run: Run) -> PlannedRun:
    return PlannedRun(
        file=run.benchmark.name,
        family=run.benchmark.family,
        solver=run.solver.name,
        seed=run.solver.effective_seed,
        timeout_seconds=float(run.limits.seconds),
        memory_limit_mb=run.limits.megabytes,
        clock=run.limits.clock,
        all_checks=run.all_checks,
        key=run.key,
        program=run.solver.digest,
        checkers=" ".join(one.digest for one in (run.checker, run.certificate_checker) if one),
        path=run.benchmark.path,
        contents=run.benchmark.digest,
    )


def inferred_from(rows: list[Row]) -> list[PlannedRun]:
    """The plan of rows that came without one: under equal limits, each solver on each file."""
    plan = []
    present = {slot_of(row): row for row in rows}
    for limits in dict.fromkeys(slot[3:] for slot in present):
        own = [row for slot, row in present.items() if slot[3:] == limits]
        families = {row.file: row.family for row in own}
        versions = {(row.solver, row.seed): row.version for row in own}
        all_checks = any(row.statuses for row in own)
        for file, family in families.items():
            for (solver, seed), version in versions.items():
                row = present.get((file, solver, seed, *limits))
                key, program = (row.key, row.version) if row else ("", version)
                plan.append(
                    PlannedRun(file, family, solver, seed, *limits, all_checks, key, program)
                )
    return plan


def _completed(earlier: list[PlannedRun], later: list[PlannedRun]) -> list[PlannedRun]:
    """An inferred run whose key comes again reveals its program and its file to the others."""
    again = {(run.file, run.solver, run.key): run for run in later}
    pairs = [(run, twin) for run in earlier if (twin := again.get((run.file, run.solver, run.key)))]
    programs = {(run.solver, run.program): twin for run, twin in pairs if not run.contents}
    files = {run.file: twin for run, twin in pairs if not run.contents}
    completed = []
    for run in earlier:
        if twin := programs.get((run.solver, run.program)):
            run = replace(run, program=twin.program, checkers=twin.checkers)
        if not run.contents and (twin := files.get(run.file)):
            run = replace(run, path=twin.path, contents=twin.contents)
        if (run.file, run.solver, run.key) not in again:
            completed.append(run)
    return completed


def merged(earlier: list[PlannedRun], later: list[PlannedRun]) -> list[PlannedRun]:
    taken = set(map(slot_of, later))
    return [run for run in _completed(earlier, later) if slot_of(run) not in taken] + later


def named_as_in(plan: list[PlannedRun], benchmarks: list[Benchmark]) -> list[Benchmark]:
    """Names depend on the folders of a call, but in a plan one name must mean one file.

    So a file keeps its earlier name, and one whose name is another file's gets its whole path.
    """
    by_path = {run.path: run for run in plan}
    by_name = {run.file: run for run in plan if run.path}
    paths = {benchmark.path for benchmark in benchmarks}

    def named(benchmark: Benchmark) -> Benchmark:
        if own := by_path.get(benchmark.path):
            return replace(benchmark, name=own.file, family=own.family)
        other = by_name.get(benchmark.name)
        if other and (other.contents != benchmark.digest or other.path in paths):
            return replace(benchmark, name=valid_text(benchmark.path))
        return benchmark

    renamed = list(map(named, benchmarks))
    # A folder that was copied has two paths under each name, which one call may bring together.
    last = {benchmark.name: benchmark for benchmark in renamed}
    return [
        one if last[one.name] is one else replace(one, name=valid_text(one.path)) for one in renamed
    ]


def write_plan(folder: Path, plan: list[PlannedRun]) -> None:
    stored = {"format": _FORMAT, "runs": list(map(asdict, plan))}
    write_atomically(folder / NAME, json.dumps(stored).encode())


def read_plan(folder: Path) -> list[PlannedRun]:
    path, kinds = folder / NAME, get_type_hints(PlannedRun)
    if not path.exists():
        return []
    try:
        runs = ({"clock": "wall"} | run for run in read_json(path, _FORMAT)["runs"])
        return [
            PlannedRun(**{name: kind(run[name]) for name, kind in kinds.items()}) for run in runs
        ]
    except (ValueError, KeyError, TypeError) as error:
        raise UsageError(f"{path}: not a plan of runs ({error})") from error
