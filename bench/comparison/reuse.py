"""Which stored results may stand in for the runs of a call."""

import secrets
from dataclasses import replace

from . import tell
from .plan import planned, slot_of
from .process import STARVED
from .results import Row
from .runs import Run
from .solvers import Solver
from .store import Store


def _has_failed(row: Row) -> bool:
    """This may be the fault of the surroundings: a full disk, a missing library, a busy machine."""
    return row.result in ("error", "crash") or row.detail == STARVED


def _with_digest(run: Run, digest: str) -> Run:
    return replace(run, solver=replace(run.solver, digest=digest))


def _digest_to_use(solver: Solver, runs: list[Run], own: Store, asked: list[Store]) -> str:
    """Nothing shows that an opaque solver is unchanged, so each call gives it a digest of its own.

    It takes an earlier one only to finish an interrupted call, or from results named by --reuse.
    """
    prefix = f"{solver.digest}@"
    slots = {slot_of(planned(run)) for run in runs}
    for run, row in own.outcomes.items():
        if not row and slot_of(run) in slots and run.program.startswith(prefix):
            return run.program

    def hits(digest: str) -> int:
        keys = [_with_digest(run, digest).key for run in runs]
        return sum(key in store.known for store in asked for key in keys)

    programs = dict.fromkeys(run.program for store in asked for run in store.outcomes)
    earlier = [program for program in programs if program.startswith(prefix)]
    # Results without a plan know a wrapper only by the digest of its command.
    best = max([*earlier, solver.digest, solver.command_digest], key=hits)
    if hits(best):
        return best
    if not solver.is_opaque:
        return solver.digest
    if earlier:
        return earlier[-1]
    if any(run.program.startswith(prefix) for run in own.outcomes):
        tell(
            f"what solver '{solver.name}' starts may have changed, so its earlier runs are not "
            "reused; if it has not, name their folder with --reuse"
        )
    return prefix + secrets.token_hex(8)


def _next_attempt(run: Run, known: dict[str, Row]) -> Run:
    while run.key in known and _has_failed(known[run.key]):
        run = replace(run, attempt=run.attempt + 1)
    return run


def with_final_keys(
    runs: list[Run], own: Store, asked: list[Store], known: dict[str, Row]
) -> list[Run]:
    """Afterwards the key of a run is among the known ones only if that result may be reused."""
    digests = {
        name: _digest_to_use(solver, [run for run in runs if run.solver.name == name], own, asked)
        for name, solver in {run.solver.name: run.solver for run in runs}.items()
    }
    return [_next_attempt(_with_digest(run, digests[run.solver.name]), known) for run in runs]
