"""origins.json: when, where and by which command each run was made."""

import contextlib
import json
import os
import platform
import re
import shlex
from collections import defaultdict
from dataclasses import asdict, dataclass
from datetime import datetime
from pathlib import Path

from . import UsageError, valid_text
from .runs import Run
from .writing import read_json, write_atomically

_NAME = "origins.json"
_FORMAT = 1


@dataclass(frozen=True)
class Origin:
    """One call of bench/compare. A resumed or reusing experiment has several."""

    date: str
    machine: str
    command: str
    solvers: tuple[tuple[str, str], ...]  # names and commands


def _processor() -> str:
    with contextlib.suppress(OSError):
        if found := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()):
            return found[1]
    return platform.machine()


def _machine() -> str:
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / (1 << 30)
    return (
        f"{platform.node()}: {_processor()}, {len(os.sched_getaffinity(0))} cores, "
        f"{gigabytes:.0f} GB, {platform.system()} {platform.release()}"
    )


def this_call(words: list[str], runs: list[Run], on_slurm: bool) -> Origin:
    # In reverse, so that a solver's first seed is the one that stays.
    examples = {run.solver.name: run for run in reversed(runs)}
    return Origin(
        date=datetime.now().astimezone().isoformat(" ", "seconds"),
        machine=f"Slurm nodes, submitted from {platform.node()}" if on_slurm else _machine(),
        command=valid_text(shlex.join(["bench/compare", *words])),
        solvers=tuple(
            (valid_text(name), valid_text(shlex.join(run.solver.words("FILE", run.flags))))
            for name, run in reversed(examples.items())
        ),
    )


def write_origins(folder: Path, origins: dict[str, Origin]) -> None:
    keys = defaultdict(list)
    for key, origin in origins.items():
        keys[origin].append(key)
    calls = [
        asdict(origin) | {"solvers": dict(origin.solvers), "keys": own}
        for origin, own in keys.items()
    ]
    stored = json.dumps({"format": _FORMAT, "calls": calls}, indent=1)
    write_atomically(folder / _NAME, stored.encode())


def _parse(path: Path) -> dict[str, Origin]:
    origins: dict[str, Origin] = {}
    for call in read_json(path, _FORMAT)["calls"]:
        solvers = tuple((name, str(command)) for name, command in call["solvers"].items())
        origin = Origin(str(call["date"]), str(call["machine"]), str(call["command"]), solvers)
        origins |= dict.fromkeys(call["keys"], origin)
    return origins


def read_origins(folder: Path) -> dict[str, Origin]:
    """By key, for the runs that have a record."""
    path = folder / _NAME
    try:
        return _parse(path) if path.exists() else {}
    except ValueError as error:
        raise UsageError(f"{path}: {error}") from error
    except (KeyError, TypeError, AttributeError) as error:
        raise UsageError(f"{path}: not a record of origins ({error})") from error
