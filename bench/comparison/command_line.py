"""The course of a call of bench/compare."""

import argparse
import os
import signal
import sys
from dataclasses import replace
from pathlib import Path

from . import PROJECT, UsageError, report, tell, timing
from .arguments import new_parser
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
from .slurm import run_on_slurm, run_task
from .solvers import choose_solvers, parse_solver
from .store import Store, add_runs, collect, read_store, reserved
from .tables import Table

EXIT_PROBLEMS, EXIT_USAGE, EXIT_INCOMPLETE, EXIT_INTERRUPTED = 1, 2, 3, 130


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
    limits = Limits(arguments.timeout, arguments.memory, arguments.clock)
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


def _require_baseline(baseline: str | None, solvers: list[str]) -> None:
    if baseline is not None and baseline not in solvers:
        names = ", ".join(dict.fromkeys(solvers))
        raise UsageError(f"--baseline {baseline}: the solvers are {names}")


def _present(
    arguments: argparse.Namespace, folder: Path, store: Store, shown: Outcomes, missing: int
) -> int:
    """The page covers the whole folder; the terminal and the exit status, the `shown` runs."""
    choices = report.Choices(arguments.baseline, has_plots=not arguments.no_plots)
    report.write(folder, *report.render(store.outcomes, store.missing, store.origins, choices))
    others = {run: row for run, row in store.outcomes.items() if run not in shown}
    parts = parts_of(shown)
    tables = [
        replace(table, title=f"Part {number} ({part.title}). " * (len(parts) > 1) + table.title)
        for number, part in enumerate(parts, 1)
        for table in [*part.totals(arguments.baseline), timing.diverging_times(part.rows)]
    ]
    status = _summarise(problems(shown, others), tables, missing)
    for warning in dict.fromkeys(filter(None, (timing.warning(part.rows) for part in parts))):
        print(f"Warning: {warning}")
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
            fitting = len(os.sched_getaffinity(0)) // max(run.solver.threads for run in runs)
            run_locally(runs, arguments.out, arguments.jobs or max(fitting, 1))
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
    benchmarks = find_benchmarks(
        arguments.folders or [PROJECT / "examples"], arguments.match, arguments.sample
    )
    runs, asked = _runs(arguments, benchmarks), list(map(read_store, arguments.reuse))
    _require_baseline(arguments.baseline, [run.solver.name for run in runs])
    with reserved(arguments.out):
        runs, pending = _prepare(arguments, words, runs, asked)
        try:
            finished = _perform(arguments, pending)
        finally:
            store = collect(arguments.out)
            shown = {run: store.outcomes.get(run) for run in map(planned, runs)}
            missing = sum(row is None for row in shown.values())
            status = _present(arguments, arguments.out, store, shown, missing)
    if missing:
        print(f"{missing} runs are missing; the same command resumes", file=sys.stderr)
    return status if finished else EXIT_INTERRUPTED


def _dispatch(arguments: argparse.Namespace, words: list[str]) -> int:
    if arguments.slurm_task:
        run_task(arguments.slurm_task)
        return 0
    if not arguments.report and not arguments.diff:
        return _experiment(arguments, words)
    heeded = ["report", "baseline", "no_plots"] if arguments.report else ["diff"]
    defaults = vars(new_parser().parse_args([]))
    if any(
        value != defaults[name] for name, value in vars(arguments).items() if name not in heeded
    ):
        tell("--report and --diff take the stored runs as they are, and ignore other arguments")
    if arguments.report:
        store = read_store(arguments.report)
        _require_baseline(arguments.baseline, [run.solver for run in store.outcomes])
        return _present(arguments, arguments.report, store, store.outcomes, store.missing)
    old, new = map(read_store, arguments.diff)
    return _summarise(*differences(old.outcomes, new.outcomes), old.missing + new.missing)


def main(words: list[str]) -> int:
    arguments = new_parser().parse_intermixed_args(words)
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
