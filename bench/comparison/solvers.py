"""The solvers of an experiment: known names, commands, variants and seeds."""

import hashlib
import os
import re
import shlex
import shutil
import subprocess
from dataclasses import dataclass, field, replace
from pathlib import Path

from . import PROJECT, UsageError, tell
from .environment import solver_environment
from .seeds import fixed_seed
from .wrappers import Reach, reach_of

# By name: the program, where `make` puts it, and the flag that sets its seed.
_KNOWN = {
    "tandem": ("tandem", "build", "--seed={}"),
    "z3": ("z3", "build/venv/bin", "smt.random_seed={}"),
    "yices": ("yices-smt2", "build/venv/bin", ""),
    "cvc5": ("cvc5", "build/venv/bin", "--seed={}"),
}

_DIGEST_LENGTH = 20

# These refuse a second check without `--incremental`.
_SINGLE_CHECK = ("yices", "cvc5")

# The parts that V1 to V5 of Zhang, Li and Cai (ICSE 2024) lack, and then two groups of parts.
_PARTS = [
    "guided-sls",
    "independent-sls",
    "sls-rephase",
    "rephase",
    "conflict-frequency",
    "feedback",
    "sls",
]
_ABLATION = {
    "hybrid": "--engine=hybrid",
    **{f"hybrid-no-{part}": f"--engine=hybrid --no-{part}" for part in _PARTS},
    "cdclt-only": "--engine=cdclt",
    "sls-only": "--engine=sls",
}

# As in --threads=4, Z3's sat.threads=4 and parallel.threads.max=4, and Yices2's --nthreads=4.
_THREADS = re.compile(r"""threads(?:\.max)?(?:=|\s+)["']?(\d+)""")


@dataclass(frozen=True)
class Solver:
    name: str
    command: list[str]
    version: str
    digest: str  # of its command, and of every file that the command reaches
    seed_flag: str
    is_tandem: bool
    seed: int | None = None  # the one that the experiment passes to it
    fixed_seed: int | None = None  # the one that its command sets
    is_opaque: bool = False  # it may run something that the digest does not cover
    # By path, the time of modification and the digest of each program that it runs.
    stamps: dict[str, tuple[int, str]] = field(default_factory=dict)
    threads: int = 1  # as many as its command or its wrapper scripts ask for

    @property
    def effective_seed(self) -> int:
        return self.seed or self.fixed_seed or 0

    @property
    def command_digest(self) -> str:
        return self.digest[:_DIGEST_LENGTH]

    def require_unchanged(self) -> None:
        """The time of modification spares reading each program after each run."""
        for path, (modified, digest) in self.stamps.items():
            is_untouched = os.path.exists(path) and os.stat(path).st_mtime_ns == modified
            if not is_untouched and _digest([path]) != digest:
                raise UsageError(
                    f"solver '{self.name}': {path} has changed since this command began; repeat it"
                )

    def words(self, file: str, flags: list[str]) -> list[str]:
        """The command for one file, which takes the place of {file} or else comes last."""
        words = [word.replace("{seed}", str(self.seed or 0)) for word in self.command]
        if self.seed is not None and self.seed_flag:
            words.insert(1, self.seed_flag.format(self.seed))
        if not any("{file}" in word for word in words):
            words.append("{file}")
        return [word.replace("{file}", file) for word in [words[0], *flags, *words[1:]]]

    @property
    def can_give_up(self) -> bool:
        """Whether it is known to answer unknown and go on, at a limit -t: or on SIGINT."""
        return self.is_tandem or self.version.startswith("Z3 ")

    @property
    def takes_seed(self) -> bool:
        return bool(self.seed_flag) or any("{seed}" in word for word in self.command)


def _is_tandem(version: str) -> bool:
    """Under the name z3, Tandem gives a version of Z3 first."""
    return bool(re.search(r"\bTandem\b", version))


def _locate(program: str) -> tuple[str, str]:
    """Gives the path and the version. A link to Tandem does not pass for the peer of its name."""
    name, folder, _ = _KNOWN.get(program, (program, "", ""))
    advice = "run 'make' and 'make bench-setup'" if folder else "give NAME=COMMAND with its path"
    for place in [str(PROJECT / folder)] * bool(folder) + os.get_exec_path():
        if found := shutil.which(name, path=place or os.curdir):
            path = str(Path(found).absolute())
            version = _version(path)
            if not folder or program == "tandem" or not _is_tandem(version):
                return path, version
            advice = f"{path} is Tandem, so run 'make bench-setup'"
    raise UsageError(f"solver '{program}' was not found; {advice}")


def _version(program: str) -> str:
    try:
        reply = subprocess.run(
            [program, "--version"],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=solver_environment(),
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
    return digest.hexdigest()[:_DIGEST_LENGTH]


def _identified(name: str, command: list[str], version: str, reach: Reach) -> Solver:
    named = {os.path.abspath(word) for word in command}
    behind = [path for path in reach.files if path not in named]
    digest = _digest(command)
    if behind or reach.is_opaque:
        digest += "+" + _digest([version, *behind])
    stamps = {
        path: (os.stat(path).st_mtime_ns, _digest([path]))
        for path in reach.files
        if os.access(path, os.X_OK)
    }
    return Solver(
        name, command, version, digest, "", False, is_opaque=reach.is_opaque, stamps=stamps
    )


def parse_program(name: str, command: list[str]) -> Solver:
    """For one that solves nothing."""
    return _identified(name, command, _version(command[0]), reach_of(command))


def _kind(word: str, version: str) -> str:
    """The known solver that a command starts, or else its first word."""
    if _is_tandem(version):
        return "tandem"
    # A wrapper need not pass flags on, so a peer's version counts only under the peer's own name.
    programs = {program: name for name, (program, _, _) in _KNOWN.items()}
    peer = programs.get(os.path.basename(word), word)
    return peer if peer in version.lower() else word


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
    program, version = _locate(words[0])
    kind = _kind(words[0], version)
    flags = ["--incremental"] * (all_checks and kind in _SINGLE_CHECK)
    command = [program, *flags, *words[1:]]
    reach = reach_of(command)
    threads = _THREADS.findall("\n".join([" ".join(command[1:]), *reach.script_lines]))
    return replace(
        _identified(name, command, version, reach),
        seed_flag=_KNOWN.get(kind, ("", "", ""))[2],
        threads=max([1, *map(int, threads)]),
        is_tandem=_is_tandem(version),
        fixed_seed=fixed_seed(command, reach.script_lines, has_one_seed=_is_tandem(version)),
    )


def _with_seeds(solver: Solver, seeds: int) -> list[Solver]:
    if seeds > 1 and solver.fixed_seed is not None:
        raise UsageError(
            f"--seeds {seeds}: solver '{solver.name}' sets its own seed to {solver.fixed_seed}; "
            "remove that, or write {seed} for the number"
        )
    if seeds > 1 and not solver.takes_seed:
        tell(f"solver '{solver.name}' runs once, since its command has no {{seed}}")
        return [solver]
    return [replace(solver, seed=seed or None) for seed in range(seeds)]


def choose_solvers(
    descriptions: list[str], ablation: bool, seeds: int, all_checks: bool
) -> list[Solver]:
    """One entry for each solver and seed. A solver that takes no seed runs once."""
    if not descriptions and not ablation:
        descriptions = ["tandem", "z3", "yices"]
    if ablation:
        descriptions = descriptions + [
            f"{name}=tandem {flags}" for name, flags in _ABLATION.items()
        ]
    solvers = [parse_solver(description, all_checks) for description in descriptions]
    names = [solver.name for solver in solvers]
    for name in names:
        if names.count(name) > 1:
            raise UsageError(f"two solvers are named '{name}'")
    return [seeded for solver in solvers for seeded in _with_seeds(solver, seeds)]
