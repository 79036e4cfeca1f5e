"""Has tandem-check judge the certificate of a run."""

import threading
from dataclasses import replace
from pathlib import Path

from . import UsageError
from .process import Limits, Notice, run_limited
from .results import Row
from .solvers import Solver, parse_program

_EXIT_CODES = {"valid": 0, "invalid": 1, "holey": 3}


def seconds_to_check(seconds_to_solve: float) -> float:
    return max(4 * seconds_to_solve, 10)


def checker_beside(solver: Solver) -> Solver:
    program = Path(solver.command[0]).resolve().with_name("tandem-check")
    if not program.is_file():
        raise UsageError(f"--certify: there is no {program} beside solver '{solver.name}'")
    return parse_program("tandem-check", [str(program)])


def with_verdict(
    row: Row, checker: Solver, script: bytes, certificate: Path, stop: threading.Event
) -> Row:
    """A checker that fails in any other way than by a limit has not accepted the certificate."""
    problem = certificate.with_name("problem.smt2")
    problem.write_bytes(script)
    limits = Limits(seconds_to_check(row.timeout_seconds), row.memory_limit_mb, row.clock)
    usage = run_limited([*checker.command, str(problem), str(certificate)], limits, Notice(), stop)
    words = (usage.output + usage.errors).decode(errors="replace").split() or [""]
    verdict, detail = words[0].rstrip(":"), " ".join(words[1:])
    if usage.exceeded:
        verdict, detail = "unchecked", usage.exceeded
    elif _EXIT_CODES.get(verdict) != usage.exit_code:
        verdict, detail = "invalid", f"exit code {usage.exit_code} {' '.join(words)}"
    return replace(
        row,
        certificate=verdict,
        certificate_detail=detail[:200],
        certificate_mb=round(certificate.stat().st_size / 2**20, 3) if certificate.exists() else 0,
        check_seconds=round(usage.cpu_seconds if row.clock == "cpu" else usage.wall_seconds, 4),
    )
