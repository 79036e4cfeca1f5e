"""Performing runs as a Slurm job array. The nodes must see the same paths as this machine."""

import json
import math
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict
from pathlib import Path

from . import PROJECT, UsageError
from .benchmarks import Benchmark
from .certificates import seconds_to_check
from .local import Progress, run_locally
from .process import GRACE_SECONDS, Limits
from .results import known_results
from .runs import Run
from .solvers import Solver
from .writing import write_atomically

# Slurm's default MaxArraySize is 1001.
DEFAULT_ARRAY_SIZE = 1000
_RUNNER_MEGABYTES = 256
_POLL_SECONDS = 2
# A restart of the controller should not end the wait.
_MOST_FAILURES = 10
_RETRY_SECONDS = 15


def _slurm(*words: str) -> subprocess.CompletedProcess[str]:
    if not shutil.which(words[0]):
        raise UsageError(f"--slurm needs '{words[0]}', which is not on the PATH")
    # The user's filters for squeue could hide the job, which would then be submitted twice.
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith("SQUEUE_")
    }
    return subprocess.run(words, env=environment, capture_output=True, text=True, check=False)


def _minutes_for(count: int, runs: list[Run]) -> int:
    """The wall time that a task needs at most for so many of these runs."""
    limits = runs[0].limits
    each = limits.seconds + GRACE_SECONDS + 10
    each += any(run.checker for run in runs) * max(limits.seconds, 10)
    each += any(run.certificate_checker for run in runs) * seconds_to_check(limits.seconds)
    if limits.clock == "cpu":
        # A task has its own cores, so its runs seldom wait. One of them may still do so to the end.
        return math.ceil((2 * count * each + limits.wall_seconds) / 60) + 1
    return math.ceil(count * each / 60) + 1


def _write_job(runs: list[Run], folder: Path, array_size: int) -> Path:
    """Writes each task's runs and the batch script into a new folder, and returns the script."""
    (folder / "slurm").mkdir(exist_ok=True)
    job = Path(tempfile.mkdtemp(prefix="job-", dir=folder / "slurm"))
    tasks = min(len(runs), array_size)
    for task in range(tasks):
        own = [asdict(run) for run in runs[task::tasks]]
        write_atomically(job / f"{task}.json", json.dumps(own).encode())
    command = shlex.join([sys.executable, str(PROJECT / "bench" / "compare"), "--slurm-task"])
    script = (
        "#!/bin/sh\n"
        "#SBATCH --job-name=compare --ntasks=1\n"
        f"#SBATCH --cpus-per-task={max(run.solver.threads for run in runs)}\n"
        f"#SBATCH --array=0-{tasks - 1}\n"
        f"#SBATCH --time={_minutes_for(math.ceil(len(runs) / tasks), runs)}\n"
        f"#SBATCH --mem={runs[0].limits.megabytes + _RUNNER_MEGABYTES}M\n"
        f'exec {command} {shlex.quote(str(job))}/"$SLURM_ARRAY_TASK_ID".json\n'
    )
    write_atomically(job / "job.sh", os.fsencode(script))
    return job / "job.sh"


def run_task(plan: Path) -> None:
    runs = [
        Run(
            Benchmark(**run["benchmark"]),
            Solver(**run["solver"]),
            Limits(**run["limits"]),
            Solver(**run["checker"]) if run["checker"] else None,
            run.get("all_checks", False),
            Solver(**run["certificate_checker"]) if run.get("certificate_checker") else None,
            run.get("attempt", 0),
        )
        for run in json.loads(plan.read_text())
    ]
    run_locally(runs, plan.parents[2], 1, f"{plan.parent.name}-{plan.stem}")


def _is_queued(job: str) -> bool:
    """`job` is as sbatch gave it: ID or ID;CLUSTER."""
    number, _, cluster = job.partition(";")
    where = [f"--clusters={cluster}"] * bool(cluster)
    for failures in range(_MOST_FAILURES):
        time.sleep(_RETRY_SECONDS if failures else 0)
        reply = _slurm("squeue", "--noheader", "--all", "--jobs", number, *where)
        if not reply.returncode:
            # --clusters brings a heading that --noheader does not remove.
            lines = reply.stdout.splitlines()
            return any(line.strip() and not line.startswith("CLUSTER:") for line in lines)
        # A controller that does not answer may still hold the job; one that forgot it says so.
        if "Invalid job id" in reply.stderr:
            return False
    raise UsageError(
        f"squeue failed {_MOST_FAILURES} times in a row: "
        f"{reply.stderr.strip() or f'exit code {reply.returncode}'}\n"
        f"Slurm job {job} may still be running; the same command waits for it again"
    )


def _unfinished(runs: list[Run], folder: Path) -> list[Run]:
    known = known_results(folder)
    return [run for run in runs if run.key not in known]


def _wait(runs: list[Run], folder: Path) -> None:
    marker = folder / "slurm" / "submitted"
    job, progress = marker.read_text(errors="replace").strip(), Progress(len(runs))
    if not re.fullmatch(r"\d+(;\S+)?", job):
        raise UsageError(f"{marker} does not hold the number of a Slurm job")
    print(f"waiting for Slurm job {job}; it goes on if you stop this command", file=sys.stderr)
    while _is_queued(job):
        time.sleep(min(60, _POLL_SECONDS + (time.monotonic() - progress.start) / 50))
        progress.show(len(runs) - len(_unfinished(runs, folder)))
    marker.unlink()


def run_on_slurm(runs: list[Run], folder: Path, options: list[str], array_size: int) -> None:
    """Waits for a job that an earlier call left running before it submits what is still to do."""
    folder = Path(os.path.abspath(folder))
    if (folder / "slurm" / "submitted").exists():
        _wait(runs, folder)
        runs = _unfinished(runs, folder)
    if not runs:
        return
    script = _write_job(runs, folder, array_size)
    logs = str(script.parent).replace("%", "%%") + "/%a.log"
    reply = _slurm("sbatch", "--parsable", f"--output={logs}", *options, str(script))
    if reply.returncode:
        raise UsageError(f"sbatch failed: {reply.stderr.strip()}")
    write_atomically(folder / "slurm" / "submitted", reply.stdout.strip().encode())
    _wait(runs, folder)
