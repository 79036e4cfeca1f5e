"""The solvers of an experiment: known names, commands, variants and seeds."""

import hashlib
import math
import os
import shlex
import shutil
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path

from . import PROJECT, UsageError

# By name: the program, where `make` puts it, and the flag that sets its seed.
_KNOWN = {
    "tandem": ("tandem", "build", "--seed={}"),
    "z3": ("z3", "build/venv/bin", "smt.random_seed={}"),
    "yices": ("yices-smt2", "build/venv/bin", ""),
    "cvc5": ("cvc5", "build/venv/bin", "--seed={}"),
}

# These refuse a second check without `--incremental`.
_SINGLE_CHECK = ("yices", "cvc5")

# The variants of Zhang, Li and Cai (ICSE 2024), and the two halves of their solver.
ABLATION = {
    "hybrid": ["--engine=hybrid"],
    "V1": ["--engine=hybrid", "--no-guided-sls"],
    "V2": ["--engine=hybrid", "--no-independent-sls"],
    "V3": ["--engine=hybrid", "--no-sls-rephase"],
    "V4": ["--engine=hybrid", "--no-rephase"],
    "V5": ["--engine=hybrid", "--no-conflict-frequency"],
    "cdclt": ["--engine=cdclt"],
    "sls": ["--engine=sls"],
}


@dataclass(frozen=True)
class Solver:
    name: str
    command: list[str]
    version: str
    digest: str  # of the program and of every file that its command names
    seed_flag: str
    is_tandem: bool
    seed: int | None = None

    def words(self, file: str, flags: list[str]) -> list[str]:
        """The command for one file, which takes the place of {file} or else comes last."""
        words = [word.replace("{seed}", str(self.seed or 0)) for word in self.command]
        if self.seed is not None and self.seed_flag:
            words.insert(1, self.seed_flag.format(self.seed))
        if not any("{file}" in word for word in words):
            words.append("{file}")
        return [word.replace("{file}", file) for word in [words[0], *flags, *words[1:]]]

    def limit_flags(self, seconds: float) -> list[str]:
        """Have it give up on a check by itself, if it is known how."""
        is_known = self.is_tandem or self.version.startswith("Z3 ")
        return [f"-t:{math.ceil(seconds * 1000)}"] * is_known

    @property
    def takes_seed(self) -> bool:
        return bool(self.seed_flag) or any("{seed}" in word for word in self.command)


def _locate(program: str) -> str:
    name, folder, _ = _KNOWN.get(program, (program, "", ""))
    found = (folder and shutil.which(PROJECT / folder / name)) or shutil.which(name)
    if not found:
        advice = (
            "run 'make' and 'make bench-setup'" if folder else "give NAME=COMMAND with its path"
        )
        raise UsageError(f"solver '{program}' was not found; {advice}")
    return os.path.abspath(found)


def _version(program: str) -> str:
    try:
        reply = subprocess.run(
            [program, "--version"],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=5,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return "unknown"
    except OSError as error:
        raise UsageError(f"{program} cannot be started: {error.strerror}") from error
    lines = reply.stdout.decode(errors="replace").strip().splitlines()
    return lines[0][:100] if lines and reply.returncode == 0 else "unknown"


def _digest(command: list[str]) -> str:
    digest = hashlib.sha256()
    for word in command:
        digest.update(Path(word).read_bytes() if os.path.isfile(word) else os.fsencode(word))
        digest.update(b"\0")
    return digest.hexdigest()[:20]


def parse_program(name: str, command: list[str]) -> Solver:
    """For one that solves nothing."""
    return Solver(name, command, _version(command[0]), _digest(command), "", is_tandem=False)


def parse_solver(description: str, all_checks: bool = False) -> Solver:
    """From a known name or NAME=COMMAND."""
    name, equals, text = description.partition("=")
    if not equals and name not in _KNOWN:
        raise UsageError(f"solver '{name}' is not one of {', '.join(_KNOWN)}; give NAME=COMMAND")
    try:
        words = shlex.split(text) if equals else [name]
    except ValueError as error:
        raise UsageError(f"--solver {description}: {error}") from error
    if not name or not words:
        raise UsageError(f"--solver {description}: both the name and the command are needed")
    flags = ["--incremental"] * (all_checks and words[0] in _SINGLE_CHECK)
    command = [_locate(words[0]), *flags, *words[1:]]
    version = _version(command[0])
    is_tandem = version.startswith("Tandem ")
    seed_flag = _KNOWN.get("tandem" if is_tandem else words[0], ("", "", ""))[2]
    return Solver(name, command, version, _digest(command), seed_flag, is_tandem)


def choose_solvers(
    descriptions: list[str], ablation: bool, seeds: int, all_checks: bool
) -> list[Solver]:
    """One entry for each solver and seed. A solver that takes no seed runs once."""
    if not descriptions and not ablation:
        descriptions = ["tandem", "z3", "yices"]
    if ablation:
        descriptions = descriptions + [
            f"{name}=tandem {' '.join(flags)}" for name, flags in ABLATION.items()
        ]
    solvers = [parse_solver(description, all_checks) for description in descriptions]
    names = [solver.name for solver in solvers]
    for name in names:
        if names.count(name) > 1:
            raise UsageError(f"two solvers are named '{name}'")
    return [
        replace(solver, seed=seed or None)
        for solver in solvers
        for seed in range(seeds if solver.takes_seed else 1)
    ]
