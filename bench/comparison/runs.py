"""An experiment as a list of runs, and how one run becomes a row."""

import hashlib
import json
import math
import shlex
import signal
import tempfile
import threading
from dataclasses import dataclass, replace
from pathlib import Path

from . import UsageError, objectives, smtlib, valid_text
from .benchmarks import Benchmark, read_script
from .certificates import with_verdict
from .counters import read_statistics
from .models import model_check_script
from .process import STARVED, TOO_MUCH_OUTPUT, Limits, Notice, Usage, run_limited
from .results import SOLVED, Row
from .solvers import Solver


def _own_seconds(seconds: float) -> float:
    """A solver's own limit leaves it time to read the file before, and to reply after."""
    return seconds - min(seconds / 4, 0.5 + seconds / 50)


@dataclass(frozen=True)
class Run:
    benchmark: Benchmark
    solver: Solver
    limits: Limits
    checker: Solver | None  # confirms the model
    all_checks: bool = False
    certificate_checker: Solver | None = None
    attempt: int = 0  # how many equal runs have failed before

    @property
    def key(self) -> str:
        identity = [
            self.benchmark.digest,
            self.solver.digest,
            self.solver.seed,
            float(self.limits.seconds),
            self.limits.megabytes,
            self.checker and self.checker.digest,
            *["all checks"] * self.all_checks,
            *["objectives"] * self.benchmark.has_objectives,
            *([self.certificate_checker.digest] if self.certificate_checker else []),
            *["without misleading commands"] * self.benchmark.has_misleading_commands,
            *[f"attempt {self.attempt}"] * bool(self.attempt),
            *["CPU time"] * (self.limits.clock == "cpu"),
        ]
        return hashlib.sha256(json.dumps(identity).encode()).hexdigest()[:20]

    @property
    def _must_give_up(self) -> bool:
        """A solver that is killed does not tell its best values, or end its certificate."""
        has_more_to_say = self.benchmark.has_objectives or bool(self.certificate_checker)
        return has_more_to_say and self.solver.can_give_up

    @property
    def flags(self) -> list[str]:
        milliseconds = math.ceil(_own_seconds(self.limits.seconds) * 1000)
        return [
            *["--stats"] * self.solver.is_tandem,
            *["--model"] * bool(self.checker),
            *[f"-t:{milliseconds}"] * (self._must_give_up and self.limits.clock == "wall"),
        ]

    @property
    def notice(self) -> Notice:
        """A solver's own limit is one of wall time, so for CPU time a signal takes its place."""
        interrupts = self._must_give_up and self.limits.clock == "cpu"
        seconds = _own_seconds(self.limits.seconds) if interrupts else math.inf
        return Notice(seconds, terminates=self.solver.is_tandem)


def _solve(
    solver: Solver,
    script: bytes,
    flags: list[str],
    limits: Limits,
    notice: Notice,
    stop: threading.Event,
) -> Usage:
    # The copy has a neutral name, since a file's name may give its status away.
    with tempfile.TemporaryDirectory(prefix="compare-") as folder:
        file = Path(folder) / "benchmark.smt2"
        file.write_bytes(script)
        try:
            return run_limited(solver.words(str(file), flags), limits, notice, stop)
        except OSError as error:
            raise UsageError(f"solver '{solver.name}' cannot be run: {error}") from error


def classify(usage: Usage, checks: int = 1) -> tuple[str, str]:
    """The result of so many checks, and its detail. If all are decided, it is the last answer."""
    if usage.exceeded == TOO_MUCH_OUTPUT:
        return "error", usage.exceeded
    if usage.exceeded == STARVED:
        return "timeout", usage.exceeded
    if usage.exceeded:
        return usage.exceeded, ""
    if usage.exit_code < 0:
        return "crash", signal.strsignal(-usage.exit_code) or f"signal {-usage.exit_code}"
    answers, error = smtlib.answers_in(usage.output)
    if len(answers) >= checks:
        return next((one for one in answers[:checks] if one not in SOLVED), answers[checks - 1]), ""
    if error:
        return "error", error
    last_words = " ".join(usage.errors.decode(errors="replace").split())[-200:]
    if usage.exit_code:
        return "crash", f"exit code {usage.exit_code} {last_words}".strip()
    return "error", "no answer"


def _check_model(
    run: Run, checker: Solver, script: bytes, output: bytes, stop: threading.Event
) -> str:
    question = model_check_script(script, output)
    if question is None:
        return "invalid"
    limits = replace(run.limits, seconds=max(run.limits.seconds, 10))
    verdict, _ = classify(_solve(checker, question, [], limits, Notice(), stop))
    return {"sat": "valid", "unsat": "invalid"}.get(verdict, "unconfirmed")


def _measure(
    run: Run, original: bytes, flags: list[str], stop: threading.Event
) -> tuple[Row, Usage]:
    script, status = smtlib.strip_info(smtlib.strip_misleading(original))
    statuses = smtlib.statuses_of_checks(original) if run.all_checks else []
    optimises = run.benchmark.has_objectives
    # An error would end the count of later checks.
    asked = objectives.with_questions(script, len(statuses) <= 1) if optimises else script
    usage = _solve(run.solver, asked, run.flags + flags, run.limits, run.notice, stop)
    intervals, has_model = objectives.read_outcome(usage.output) if optimises else ("", False)
    result, detail = classify(usage, len(statuses) or 1)
    answers = smtlib.answers_in(usage.output)[0] if statuses else []
    engine, counters = read_statistics(usage.errors) if run.solver.is_tandem else ("", {})
    row = Row(
        file=run.benchmark.name,
        family=run.benchmark.family,
        solver=run.solver.name,
        seed=run.solver.effective_seed,
        status=statuses[-1] if statuses else status,
        result=result,
        wall_seconds=round(usage.wall_seconds, 4),
        cpu_seconds=round(usage.cpu_seconds, 4),
        memory_mb=round(usage.megabytes, 1),
        engine="" if usage.exceeded else engine,
        model=_check_model(run, run.checker, script, usage.output, stop)
        if run.checker and (result == "sat" or has_model)
        else "",
        detail=detail,
        timeout_seconds=float(run.limits.seconds),
        memory_limit_mb=run.limits.megabytes,
        version=run.solver.version,
        key=run.key,
        statuses=smtlib.letters(statuses),
        answers=smtlib.letters(answers[: len(statuses)]),
        objectives=objectives.describe(script, run.solver.command) if optimises else "",
        intervals=intervals,
        has_model=int(has_model),
        clock=run.limits.clock,
        arguments=valid_text(shlex.join(run.solver.command[1:])),
        counters=counters,
    )
    return row, usage


def _measure_and_certify(run: Run, original: bytes, stop: threading.Event) -> Row:
    if not run.certificate_checker:
        return _measure(run, original, [], stop)[0]
    with tempfile.TemporaryDirectory(prefix="compare-") as folder:
        certificate = Path(folder) / "certificate"
        row, usage = _measure(run, original, [f"--certificate={certificate}"], stop)
        # With objectives, unsat may only say that every optimum has been given.
        ends_in_unsat = smtlib.answers_in(usage.output)[0][-1:] == ["unsat"]
        is_owed = ends_in_unsat and not run.benchmark.has_objectives
        if not row.solved or not (is_owed or (certificate.exists() and certificate.stat().st_size)):
            return row
        return with_verdict(row, run.certificate_checker, original, certificate, stop)


def perform(run: Run, stop: threading.Event) -> Row:
    row = _measure_and_certify(run, read_script(run.benchmark), stop)
    for program in filter(None, [run.solver, run.checker, run.certificate_checker]):
        program.require_unchanged()
    return row
