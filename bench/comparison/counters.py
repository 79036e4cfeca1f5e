"""What Tandem's counters say: which of its parts ran, and whether those that ran have helped."""

import contextlib
import json
import re
import shlex

from . import baseline
from .results import Row
from .summary import group
from .tables import Table

# The counters of the part that --no-some-part switches off start with some_part, except for these.
_COUNTERS_OF_PART = {
    "sls": r"(\w+_)?sls_|hill_climb",
    "mcsat-sls": "hill_climb",
    "feedback": "sls_rephases|conflict_frequency|sls_assignments|neighbourhoods",
    "sharing": "shared_",
}
# The part raises these too, but so do other things, which its switch leaves on.
_COMMON_COUNTERS_OF_PART = {
    "feedback": "hill_climb_suggestions",
    "sls-rephase": "sls_assignments_followed",
}


def read_statistics(errors: bytes) -> tuple[str, dict[str, str]]:
    """The engine that answered and every other key of --stats. A wrapper may print after it."""
    for line in reversed(errors.splitlines()):
        with contextlib.suppress(ValueError, RecursionError):
            match json.loads(line):
                case {"answered_by": engine, **counters}:
                    return str(engine or ""), {
                        str(name): value if isinstance(value, str) else json.dumps(value)
                        for name, value in counters.items()
                    }
    return "", {}


def _count(row: Row, name: str) -> float:
    """Is 0 for a key that holds no number."""
    try:
        return float(row.counters.get(name, 0))
    except ValueError:
        return 0


def _is_timer(name: str) -> bool:
    """A timer does not tell whether a part ran, since it rounds a short call to 0."""
    return name.endswith("_seconds") or name.startswith("seconds_in_")


def _names(rows: list[Row]) -> list[str]:
    return list(dict.fromkeys(name for row in rows for name in row.counters))


def _activity(runs: list[Row], name: str) -> str:
    counts = [_count(row, name) for row in runs if name in row.counters]
    if not counts:
        return ""
    if not any(counts):
        return "0" if _is_timer(name) else "never"
    total = f"{sum(counts):.2f}".removesuffix(".00")
    return f"{total} in {sum(map(bool, counts))}"


def activity(rows: list[Row]) -> Table:
    by_solver = {
        solver: runs
        for solver, runs in group(rows, lambda row: row.solver).items()
        if any(row.counters for row in runs)
    }
    coverage = [
        f"{sum(bool(row.counters) for row in runs)} of {len(runs)}" for runs in by_solver.values()
    ]
    lines = [
        [name, *(_activity(runs, name) for runs in by_solver.values())] for name in _names(rows)
    ]
    return Table(
        "Counters: the sum, and in how many runs it is above 0",
        ["counter", *by_solver],
        [["runs with counters", *coverage], *lines] if lines else [],
    )


def _parts_lacking(variant: Row, full: Row) -> list[str]:
    """Is empty unless the two commands differ only in the variant's further --no- switches."""
    own, other = (set(shlex.split(row.arguments)) for row in (variant, full))
    further = sorted(own - other)
    is_variant = variant.version == full.version and other < own
    if is_variant and all(word.startswith("--no-") for word in further):
        return [word.removeprefix("--no-") for word in further]
    return []


def _counters_of(part: str, names: list[str]) -> list[str]:
    pattern = _COUNTERS_OF_PART.get(part, re.escape(part.replace("-", "_")))
    return [name for name in names if re.match(pattern, name) and not _is_timer(name)]


def _effect(parts: list[str], full: list[Row], variant: list[Row]) -> list[str]:
    """Compares on the files where a part ran, since the others can only add noise."""
    known = _names(full)
    by_part = [_counters_of(part, known) for part in parts]
    blank = [""] * len(baseline.HEADER)
    if not all(by_part):
        return ["", "", *blank, "not counted"]
    names = [name for own in by_part for name in own]
    common = [name for part, name in _COMMON_COUNTERS_OF_PART.items() if part in parts]
    active = [row for row in full if any(_count(row, name) for name in names + common)]
    files = {row.file for row in active}
    cells = [f"{len(active)} of {len(full)}", str(len(files))]
    if any(_count(row, name) for row in variant for name in names):
        return [*cells, *blank, "not switched off"]
    if not active:
        is_certain = all(row.counters for row in full)
        return [*cells, *blank, "never ran" if is_certain else "not counted in every run"]
    found = baseline.compare(
        *([row for row in runs if row.file in files] for runs in (full, variant))
    )
    verdict = found.verdict("helped", "hurt", "did not clearly help")
    return [*cells, *found.solved.cells(), *found.par2.cells(), f"ran, {verdict}"]


def ablations(rows: list[Row]) -> Table:
    """Pairs each variant with the solver that has the fewest parts more."""
    by_solver = group(rows, lambda row: row.solver)
    counting = [runs for runs in by_solver.values() if any(row.counters for row in runs)]
    lines = []
    for variant in counting:
        pairs = [
            (parts, full) for full in counting if (parts := _parts_lacking(variant[0], full[0]))
        ]
        if pairs:
            parts, full = min(pairs, key=lambda pair: len(pair[0]))
            names = [", ".join(parts), full[0].solver, variant[0].solver]
            lines.append([*names, *_effect(parts, full, variant)])
    header = ["part", "with", "without", "ran in", "files", *baseline.HEADER, "verdict"]
    return Table("Effect of each part: on the files where it ran", header, lines, 3)
