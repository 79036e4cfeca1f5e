"""The arguments of bench/compare, and the course of an experiment."""

import argparse
import math
import os
import re
import signal
import sys
from collections.abc import Callable
from pathlib import Path

from . import PROJECT, UsageError, report, summary
from .benchmarks import find_benchmarks
from .certificates import checker_beside
from .difference import differences
from .local import run_locally
from .origins import Origin, read_origins, this_call, write_origins
from .process import Limits
from .results import Row, known_results, read_results, write_atomically, write_results
from .runs import Run
from .slurm import DEFAULT_ARRAY_SIZE, run_on_slurm, run_task
from .solvers import choose_solvers, parse_solver

EXIT_PROBLEMS, EXIT_USAGE, EXIT_INCOMPLETE, EXIT_INTERRUPTED = 1, 2, 3, 130


def _positive(kind: Callable[[str], float]) -> Callable[[str], float]:
    def positive_number(text: str) -> float:
        if not 0 < kind(text) < math.inf:
            raise argparse.ArgumentTypeError(f"{text} is not a positive number")
        return kind(text)

    return positive_number


def _pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"{text}: {error}") from error


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bench/compare",
        description="Compares SMT solvers on SMT-LIB files.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add(
        "folders",
        metavar="FOLDER",
        nargs="*",
        type=Path,
        help="searched for .smt2 files, also compressed (default: examples/)",
    )
    add(
        "--solver",
        action="append",
        default=[],
        metavar="NAME[=COMMAND]",
        help="repeatable (default: tandem, z3 and yices)",
    )
    add(
        "--timeout",
        type=_positive(float),
        default=10.0,
        metavar="SECONDS",
        help="for each run (default: 10)",
    )
    add(
        "--memory",
        type=_positive(int),
        default=2048,
        metavar="MB",
        help="for each run (default: 2048)",
    )
    add(
        "--jobs",
        type=_positive(int),
        default=len(os.sched_getaffinity(0)),
        metavar="N",
        help="runs at once (default: one for each core)",
    )
    add(
        "--out",
        type=Path,
        default=PROJECT / "build" / "comparison",
        metavar="DIR",
        help="(default: build/comparison)",
    )
    add(
        "--match",
        type=_pattern,
        default="",
        metavar="REGEX",
        help="only the files whose name holds a match",
    )
    add(
        "--reuse",
        type=Path,
        action="append",
        default=[],
        metavar="DIR",
        help="take equal runs from these results too",
    )
    either = parser.add_mutually_exclusive_group().add_argument
    either("--check-models", action="store_true", help="have Z3 confirm Tandem's models")
    either("--all-checks", action="store_true", help="count and compare every check of a script")
    add("--certify", action="store_true", help="have tandem-check judge Tandem's refutations")
    add(
        "--ablation",
        action="store_true",
        help="add the hybrid engine, its variants V1 to V5 and its halves",
    )
    add("--seeds", type=_positive(int), default=1, metavar="N", help="run with the seeds 0 to N-1")
    add("--slurm", action="store_true", help="submit the runs as a job array and wait for it")
    add(
        "--sbatch",
        action="append",
        default=[],
        metavar="OPTION",
        help="passed on, as in --sbatch=--partition=short",
    )
    add(
        "--array-size",
        type=_positive(int),
        default=DEFAULT_ARRAY_SIZE,
        metavar="N",
        help=f"the most tasks in the job array (default: {DEFAULT_ARRAY_SIZE})",
    )
    add(
        "--report", type=Path, metavar="DIR", help="run nothing; write the report of stored results"
    )
    add(
        "--diff",
        nargs=2,
        type=Path,
        metavar=("OLD", "NEW"),
        help="run nothing; show what was won and lost",
    )
    add("--slurm-task", type=Path, help=argparse.SUPPRESS)
    return parser


def _plan(arguments: argparse.Namespace) -> list[Run]:
    benchmarks = find_benchmarks(arguments.folders or [PROJECT / "examples"], arguments.match)
    solvers = choose_solvers(
        arguments.solver, arguments.ablation, arguments.seeds, arguments.all_checks
    )
    checker = parse_solver("z3") if arguments.check_models else None
    limits = Limits(arguments.timeout, arguments.memory)
    certificate_checkers = {
        solver.name: checker_beside(solver)
        for solver in solvers
        if arguments.certify and solver.is_tandem
    }
    return [
        Run(
            benchmark,
            solver,
            limits,
            checker if solver.is_tandem else None,
            arguments.all_checks,
            certificate_checkers.get(solver.name),
        )
        for benchmark in benchmarks
        for solver in solvers
    ]


def _present(folder: Path, rows: list[Row], missing: int = 0) -> int:
    origins = read_origins(folder, (row.key for row in rows))
    write_atomically(folder / "report.html", report.render(rows, missing, origins))
    for table in summary.overview(rows) if rows else []:
        print(table.as_text())
    print(f"Report: {folder / 'report.html'}")
    if summary.problems(rows).rows:
        return EXIT_PROBLEMS
    return EXIT_INCOMPLETE if missing else 0


def _perform(arguments: argparse.Namespace, runs: list[Run]) -> bool:
    """Says whether it got to the end."""
    try:
        if runs and arguments.slurm:
            run_on_slurm(runs, arguments.out, arguments.sbatch, arguments.array_size)
        elif runs:
            run_locally(runs, arguments.out, arguments.jobs)
    except KeyboardInterrupt:
        return False
    return True


def _earlier_results(folder: Path, others: list[Path]) -> tuple[dict[str, Row], dict[str, Origin]]:
    """By key. The folder's own come first, then those of the last of the others."""
    known = known_results(folder)
    origins = read_origins(folder, known)
    for other in reversed(others):
        further = {row.key: row for row in read_results(other) if row.key not in known}
        known |= further
        origins |= read_origins(other, further)
    return known, origins


def _experiment(arguments: argparse.Namespace, words: list[str]) -> int:
    runs, folder = _plan(arguments), arguments.out
    known, origins = _earlier_results(folder, arguments.reuse)
    folder.mkdir(parents=True, exist_ok=True)
    pending = {run.key: run for run in runs if run.key not in known}
    print(f"{len(runs)} runs, {len(runs) - len(pending)} of them reused", file=sys.stderr)
    write_origins(folder, origins | dict.fromkeys(pending, this_call(words, runs, arguments.slurm)))
    finished = _perform(arguments, list(pending.values()))
    known |= known_results(folder)
    rows = [run.adopt(known[run.key]) for run in runs if run.key in known]
    write_results(folder, rows)
    status = _present(folder, rows, len(runs) - len(rows))
    if len(rows) < len(runs):
        print(
            f"{len(runs) - len(rows)} runs are missing; the same command resumes", file=sys.stderr
        )
    return status if finished else EXIT_INTERRUPTED


def _dispatch(arguments: argparse.Namespace, words: list[str]) -> int:
    if arguments.slurm_task:
        run_task(arguments.slurm_task)
        return 0
    if arguments.report:
        return _present(arguments.report, read_results(arguments.report))
    if not arguments.diff:
        return _experiment(arguments, words)
    problems, tables = differences(*map(read_results, arguments.diff))
    print("\n".join(table.as_text() for table in [problems, *tables] if table.rows), end="")
    return EXIT_PROBLEMS if problems.rows else 0


def main(words: list[str]) -> int:
    arguments = _parser().parse_intermixed_args(words)
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    try:
        return _dispatch(arguments, words)
    except (UsageError, OSError) as error:
        print(f"bench/compare: {error}", file=sys.stderr)
        return EXIT_USAGE
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED
