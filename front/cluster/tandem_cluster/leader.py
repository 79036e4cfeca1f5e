"""The post between the coordinator and the one task that gives facts.

A fact need only keep the formula satisfiable, as when it breaks a symmetry. Two leaders might keep
different solutions, so there is one at a time, and each starts from the facts of all before it.
"""

from dataclasses import dataclass

from distributed import Client

from .agenda import Agenda
from .task import exchange
from .tree import negate

LONGEST_CORE = 12


@dataclass
class Leader:
    key: str  # of its task
    run: str | None = None  # once it has been heard from
    cores_told: int = 0
    is_deposed: bool = False

    async def exchange(self, client: Client, agenda: Agenda) -> None:
        """Deposes it if Dask has started it again, with the facts of its first start."""
        processing = await client.processing()
        hosts = [worker for worker, keys in processing.items() if self.key in keys]
        cores = agenda.tree.cores[self.cores_told :]
        clauses = [
            list(map(negate, core.literals)) for core in cores if len(core.literals) <= LONGEST_CORE
        ]
        if not hosts:
            return
        replies = await client.run(
            exchange, self.key, self.run, clauses, workers=hosts[:1], on_error="ignore"
        )
        if self.is_deposed or not replies.get(hosts[0]):
            return
        run, facts = replies[hosts[0]]
        if self.run not in (None, run):
            self.is_deposed = True
            return
        self.run = run
        self.cores_told += len(cores)
        if facts:
            agenda.record({"facts": facts})
