"""The arguments of bench/compare."""

import argparse
import math
import re
from collections.abc import Callable
from pathlib import Path

from . import PROJECT
from .results import CLOCKS
from .slurm import DEFAULT_ARRAY_SIZE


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


def new_parser() -> argparse.ArgumentParser:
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
        "--clock",
        choices=CLOCKS,
        default="wall",
        help="the time that is limited and scored (default: wall)",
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
        metavar="N",
        help="runs at once (default: as many as leave a core to each thread)",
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
    add("--sample", type=_positive(int), metavar="N", help="at most N files of each family")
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
        help="add the hybrid engine, its variants that each lack a part, and its halves",
    )
    add("--seeds", type=_positive(int), default=1, metavar="N", help="run with the seeds 0 to N-1")
    add("--baseline", metavar="NAME", help="compare the others with it (default: the first solver)")
    add("--no-plots", action="store_true", help="write the report without plots, which is quicker")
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
