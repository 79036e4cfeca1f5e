"""The arguments of bench/compare, and the course of an experiment."""

import argparse
import math
import os
import re
import signal
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from . import PROJECT, UsageError, report, summary, tell
from .benchmarks import Benchmark, find_benchmarks
from .certificates import checker_beside
from .difference import differences
from .local import run_locally
from .origins import this_call
from .parts import Outcomes, incompleteness, parts_of, problems
from .plan import named_as_in, planned
from .process import Limits
from .reuse import with_final_keys
from .runs import Run
from .slurm import DEFAULT_ARRAY_SIZE, run_on_slurm, run_task
from .solvers import choose_solvers, parse_solver
from .store import Store, add_runs, collect, read_store, reserved
from .summary import Table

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
        action="append",
        default=[],
        metavar="REGEX",
        help="only the files whose name holds a match; repeatable",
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
    instead = parser.add_mutually_exclusive_group().add_argument
    instead(
        "--report", type=Path, metavar="DIR", help="run nothing; write the report of stored results"
    )
    instead(
        "--diff",
        nargs=2,
        type=Path,
        metavar=("OLD", "NEW"),
        help="run nothing; show what was won and lost",
    )
    add("--slurm-task", type=Path, help=argparse.SUPPRESS)
    return parser


def _runs(arguments: argparse.Namespace, benchmarks: list[Benchmark]) -> list[Run]:
    solvers = choose_solvers(
        arguments.solver, arguments.ablation, arguments.seeds, arguments.all_checks
    )
    if (arguments.check_models or arguments.certify) and not any(one.is_tandem for one in solvers):
        raise UsageError(
            "--check-models and --certify would check nothing, "
            "since no solver's program names Tandem in its --version"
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


def _summarise(found: Table, tables: list[Table], missing: int) -> int:
    """Prints the summary, and returns the exit status."""
    for table in [found, *tables]:
        if table.rows:
            print(table.as_text())
    if missing:
        print(incompleteness(missing))
    if found.rows:
        return EXIT_PROBLEMS
    return EXIT_INCOMPLETE if missing else 0


def _present(folder: Path, store: Store, shown: Outcomes, missing: int) -> int:
    """The page covers the whole folder; the terminal and the exit status, the `shown` runs."""
    report.write(folder, report.render(store.outcomes, store.missing, store.origins))
    others = {run: row for run, row in store.outcomes.items() if run not in shown}
    parts = parts_of(shown)
    tables = [
        replace(table, title=f"Part {number} ({part.title}). " * (len(parts) > 1) + table.title)
        for number, part in enumerate(parts, 1)
        for table in summary.totals(part.scored, part.rows)
    ]
    status = _summarise(problems(shown, others), tables, missing)
    print(f"Report: {folder / report.NAME}")
    if others:
        print(f"The report and results.csv also cover {len(others)} runs of earlier calls.")
    return status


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


def _prepare(
    arguments: argparse.Namespace, words: list[str], runs: list[Run], asked: list[Store]
) -> tuple[list[Run], list[Run]]:
    """Enters the runs in the folder's plan. Returns all of them, and those still to perform."""
    own = read_store(arguments.out, may_be_new=True)
    found = list(dict.fromkeys(run.benchmark for run in runs))
    renamed = dict(zip(found, named_as_in(list(own.outcomes), found), strict=True))
    # The folder's own results come first, then those of the last --reuse.
    sources = {key: store for store in [*asked, own] for key in store.known}
    known = {key: store.known[key] for key, store in sources.items()}
    runs = [replace(run, benchmark=renamed[run.benchmark]) for run in runs]
    runs = with_final_keys(runs, own, asked, known)
    pending = {run.key: run for run in runs if run.key not in known}
    print(f"{len(runs)} runs, {len(runs) - len(pending)} of them reused", file=sys.stderr)
    origins = dict(own.origins)
    for key in (run.key for run in runs):
        if key in sources and key in sources[key].origins:
            origins[key] = sources[key].origins[key]
    origins |= dict.fromkeys(pending, this_call(words, runs, arguments.slurm))
    add_runs(arguments.out, own, list(map(planned, runs)), known, origins)
    return runs, list(pending.values())


def _experiment(arguments: argparse.Namespace, words: list[str]) -> int:
    if arguments.sbatch and not arguments.slurm:
        raise UsageError("--sbatch needs --slurm")
    benchmarks = find_benchmarks(arguments.folders or [PROJECT / "examples"], arguments.match)
    runs, asked = _runs(arguments, benchmarks), list(map(read_store, arguments.reuse))
    with reserved(arguments.out):
        runs, pending = _prepare(arguments, words, runs, asked)
        try:
            finished = _perform(arguments, pending)
        finally:
            store = collect(arguments.out)
            shown = {run: store.outcomes.get(run) for run in map(planned, runs)}
            missing = sum(row is None for row in shown.values())
            status = _present(arguments.out, store, shown, missing)
    if missing:
        print(f"{missing} runs are missing; the same command resumes", file=sys.stderr)
    return status if finished else EXIT_INTERRUPTED


def _dispatch(arguments: argparse.Namespace, words: list[str]) -> int:
    if arguments.slurm_task:
        run_task(arguments.slurm_task)
        return 0
    if not arguments.report and not arguments.diff:
        return _experiment(arguments, words)
    defaults = vars(_parser().parse_args([])) | {"report": arguments.report, "diff": arguments.diff}
    if vars(arguments) != defaults:
        tell("--report and --diff take the stored runs as they are, and ignore other arguments")
    if arguments.report:
        store = read_store(arguments.report)
        return _present(arguments.report, store, store.outcomes, store.missing)
    old, new = map(read_store, arguments.diff)
    return _summarise(*differences(old.outcomes, new.outcomes), old.missing + new.missing)


def main(words: list[str]) -> int:
    arguments = _parser().parse_intermixed_args(words)
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    # A closed terminal interrupts too, except under nohup.
    if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        signal.signal(signal.SIGHUP, signal.default_int_handler)
    try:
        return _dispatch(arguments, words)
    except (UsageError, OSError) as error:
        print(f"bench/compare: {error}", file=sys.stderr)
        return EXIT_USAGE
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED
