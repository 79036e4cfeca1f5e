"""The post between the coordinator and the tasks on the whole file, each of which has a seat.

They work as threads do, so the parcels of each go to all the others.

One task leads: it gives facts. A fact need only keep the formula satisfiable, as when it breaks a
symmetry. Two leaders might keep different solutions, so there is one at a time, and each starts
from the facts of all before it.
"""

import asyncio
from dataclasses import dataclass, field

from distributed import Client

from .agenda import Agenda
from .link import Message
from .task import Clause, exchange

MOST_PARCELS = 1000  # that wait for a task which is queued or out of reach
# Between rounds. Tasks waste work until they hear of each other, but each visit costs time too.
PAUSE_PER_MEMBER, LONGEST_PAUSE = 0.05, 1.0


@dataclass
class _Member:
    key: str  # of its task
    leads: bool
    facts: tuple[Clause, ...]  # that it has started from
    run: str | None = None  # once it has been heard from
    parcels: list[Message] = field(default_factory=list)  # that wait for it
    is_deposed: bool = False


class Post:
    def __init__(self, agenda: Agenda) -> None:
        self._agenda = agenda
        self._members: dict[int, _Member] = {}

    def join(self, seat: int, key: str, leads: bool) -> tuple[Clause, ...]:
        """The facts to start from. With others than the leader's, it could not read a parcel."""
        leader = None if leads else self._members.get(0)
        facts = leader.facts if leader else tuple(self._agenda.facts)
        self._members[seat] = _Member(key, leads, facts)
        return facts

    def leave(self, seat: int) -> None:
        del self._members[seat]

    def is_deposed(self, seat: int) -> bool:
        """Whether it has led, and Dask has started it again, with the facts of its first start."""
        return self._members[seat].is_deposed

    def pause(self) -> float:
        """The seconds until the next round."""
        return min(PAUSE_PER_MEMBER * max(len(self._members), 2), LONGEST_PAUSE)

    async def exchange(self, client: Client) -> None:
        if not self._members:
            return
        hosts = {key: host for host, keys in (await client.processing()).items() for key in keys}
        await asyncio.gather(
            *(
                self._visit(client, seat, member, hosts[member.key])
                for seat, member in self._members.items()
                if member.key in hosts
            )
        )

    async def _visit(self, client: Client, seat: int, member: _Member, host: str) -> None:
        parcels = list(member.parcels)
        try:
            replies = await client.run(
                exchange, member.key, member.run, parcels, workers=[host], on_error="ignore"
            )
        except OSError:  # the round must not end before its other visits
            return
        if self._members.get(seat) is not member or not replies.get(host):
            return
        run, sent = replies[host]
        member.is_deposed |= member.leads and member.run not in (None, run)
        if member.is_deposed:
            return
        member.run = run
        del member.parcels[: len(parcels)]
        self._deliver(seat, sent)

    def _deliver(self, seat: int, sent: list[Message]) -> None:
        if facts := [fields for kind, *fields in sent if kind == "clause"]:
            self._agenda.record({"facts": facts})
        for other, member in self._members.items():
            if other != seat and len(member.parcels) < MOST_PARCELS:
                member.parcels += [message for message in sent if message[0] == "parcel"]
