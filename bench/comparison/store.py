"""A folder of results. Calls add to it, and nothing that it holds is ever dropped."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from . import UsageError, report, tell
from .origins import Origin, read_origins, write_origins
from .parts import Outcomes
from .plan import PlannedRun, inferred_from, merged, read_plan, slot_of, write_plan
from .results import (
    RESULTS_NAME,
    SUPERSEDED_NAME,
    Row,
    known_results,
    read_if_present,
    read_results,
    require_own_results,
    write_results,
)


@dataclass(frozen=True)
class Store:
    outcomes: Outcomes
    known: dict[str, Row]  # by key, superseded runs too
    origins: dict[str, Origin]  # by key
    missing: int


def read_store(place: Path, may_be_new: bool = False) -> Store:
    """Reads a folder, or a CSV file. The journal supplies what a killed call could not save."""
    folder, path = (place.parent, place) if place.is_file() else (place, place / RESULTS_NAME)
    plan = read_plan(folder) if path.name == RESULTS_NAME else []
    rows = read_if_present(path) if plan or may_be_new else read_results(path)
    present: dict[object, Row] = {}
    for row in rows:
        if present.setdefault(slot_of(row), row) != row:
            raise UsageError(f"{path}: two rows have {row.solver} on {row.file}, seed {row.seed}")
    known = known_results(folder) if path.name == RESULTS_NAME else {row.key: row for row in rows}
    keys = {slot_of(run): run.key for run in plan}
    unplanned = [row for row in rows if keys.get(slot_of(row)) != row.key]
    inferred = [run for run in inferred_from(unplanned) if run.key or slot_of(run) not in keys]
    outcomes: Outcomes = {}
    for run in merged(plan, inferred):
        found = present.get(slot_of(run)) or known.get(run.key)
        outcomes[run] = run.adopt(found) if found else None
    origins = read_origins(folder)
    missing = sum(row is None for row in outcomes.values())
    if not plan and path.name == RESULTS_NAME:
        # Without a plan, only the origins tell of files on which no run has finished.
        missing = max(missing, len(origins.keys() - known.keys()))
    return Store(outcomes, known, origins, missing)


@contextmanager
def reserved(folder: Path) -> Iterator[None]:
    """Makes sure that no file of another's is in the way, and that no other call writes here."""
    report.require_replaceable(folder)
    require_own_results(folder)
    read_plan(folder)
    read_origins(folder)
    (folder / "journal").mkdir(parents=True, exist_ok=True)
    with (folder / "journal" / "lock").open("a") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError as error:
            raise UsageError(f"{folder}: another call is writing here; wait for it") from error
        except OSError as error:
            # Some file systems of clusters have no locks.
            tell(f"{folder} cannot be locked ({error.strerror}), so start no other call into it")
        yield


def add_runs(
    folder: Path,
    store: Store,
    runs: list[PlannedRun],
    known: dict[str, Row],
    origins: dict[str, Origin],
) -> None:
    """Stores the plan before anything runs. A row that makes way is first saved elsewhere."""
    plan = merged(list(store.outcomes), runs)
    current = {(slot_of(run), run.key) for run in plan}
    rows = {(slot_of(row), row.key): row for row in store.outcomes.values() if row}
    if outdated := [row for identity, row in rows.items() if identity not in current]:
        path = folder / SUPERSEDED_NAME
        write_results(path, list(dict.fromkeys(read_if_present(path) + outdated)))
        tell(f"{len(outdated)} earlier rows make way for new runs, and are kept in {path}")
    keys = known.keys() | {run.key for run in plan}
    write_origins(folder, {key: origin for key, origin in origins.items() if key in keys})
    found = [(run, rows.get((slot_of(run), run.key)) or known.get(run.key)) for run in plan]
    write_results(folder / RESULTS_NAME, [run.adopt(row) for run, row in found if row])
    write_plan(folder, plan)


def collect(folder: Path) -> Store:
    """Brings the runs that have finished from the journal into results.csv."""
    store = read_store(folder)
    write_results(folder / RESULTS_NAME, [row for row in store.outcomes.values() if row])
    return store
