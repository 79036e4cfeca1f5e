"""One check on the cluster: keeps every worker busy, and takes in what the tasks report."""

import asyncio
import contextlib
import itertools
import time
import uuid
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from distributed import Client, Future, KilledWorker

from .agenda import Agenda
from .arguments import Arguments
from .errors import ClusterError
from .journal import CheckKey, Entry, Journal
from .post import Post
from .progress import Progress
from .task import Check, Order, Report, run_task
from .tree import Node
from .vacancy import Vacancy

WATCH_SECONDS = 0.25
PATIENCE_SECONDS = 5  # with a worker that does not reply
MOST_DEATHS = 3  # of the processes of one node
MOST_SEATS = 16  # by default, since the post grows with the square of their number
MOST_TICKS = 10**17
TICKS_PER_SECOND = 10**8


class Judge(Protocol):
    """The process that has handed the check over."""

    def is_waiting(self) -> bool: ...

    async def accepts(self, model: list[str]) -> bool: ...


@dataclass(frozen=True, eq=False)
class Job:
    order: Order
    future: Future
    node: Node  # the root, for one on the whole file
    seat: int | None  # which of those it is


class Search:
    def __init__(
        self,
        client: Client,
        check: Check,
        journal: Journal,
        arguments: Arguments,
        deadline: float | None,
    ) -> None:
        self._client, self._check, self._journal = client, check, journal
        self._arguments, self._deadline = arguments, deadline
        self.agenda = Agenda(journal, CheckKey(check.number, check.failures), check.certifies)
        self._progress = Progress(arguments.quiet)
        self._vacancy = Vacancy(arguments.worker_timeout, self._progress.warn)
        self._jobs: dict[asyncio.Task[Report], Job] = {}
        self._workers = 0
        self._post = Post(self.agenda)
        self._retired_seats: set[int] = set()
        self._deaths: Counter[tuple[Node, int | None]] = Counter()
        self._seeds = itertools.count(self.agenda.finished_tasks)
        self._reason = "incomplete"

    async def run(self, home: Judge) -> list[str]:
        """The message that ends the check; none if the home process no longer waits for one."""
        await self._look_at_cluster()
        watcher = asyncio.create_task(self._watch())
        try:
            return await self._search(watcher, home)
        finally:
            watcher.cancel()
            self._progress.end_line()
            self._stop(lambda job: True)

    async def _search(self, watcher: asyncio.Task[None], home: Judge) -> list[str]:
        while not self.agenda.tree.root.core:
            if not home.is_waiting():
                return []
            self._stop(self._is_obsolete)
            self._fill_seats()
            self._take_cubes()
            if self._workers and not self._jobs:
                return ["unknown", self._reason]
            self._vacancy.observe(self._workers)
            self._progress.show(self.agenda, self._workers)
            done, _ = await asyncio.wait(
                [watcher, *self._jobs], timeout=WATCH_SECONDS, return_when=asyncio.FIRST_COMPLETED
            )
            if watcher.done():
                watcher.result()
            for waiter in [waiter for waiter in self._jobs if waiter in done]:
                job, report = self._forget(waiter), waiter.result()
                if report.kind == "astray":
                    self._progress.warn("the workers read the script in another way; solving here")
                    return ["yours"]
                if report.kind == "sat" and await home.accepts(report.fields):
                    return []
                self._take_report(job, report)
        return ["unsat", str(int(min(self.agenda.seconds * TICKS_PER_SECOND, MOST_TICKS)))]

    async def _count_workers(self) -> None:
        threads = sum((await self._client.nthreads()).values())
        limit = self._arguments.workers if self._arguments.scheduler else None
        self._workers = min(threads, limit or threads)

    async def _look_at_cluster(self) -> None:
        if self._client.status != "running":
            raise ClusterError("the connection to the scheduler is lost")
        with contextlib.suppress(TimeoutError, OSError):
            async with asyncio.timeout(PATIENCE_SECONDS):
                await self._count_workers()
                await self._post.exchange(self._client)

    async def _watch(self) -> None:
        while True:
            await asyncio.sleep(self._post.pause())
            await self._look_at_cluster()

    def _is_obsolete(self, job: Job) -> bool:
        is_deposed = job.seat is not None and self._post.is_deposed(job.seat)
        return is_deposed or self._has_lost_seat(job) or not job.node.is_open()

    def _has_lost_seat(self, job: Job) -> bool:
        """A task on the whole file never ends, so in a shrunken cluster it would starve others."""
        if job.seat is None:
            return False
        # One of several has only some of the engines.
        return job.seat >= self._count_seats() or self._count_seats() == 1 < job.order.seat[1]

    def _forget(self, waiter: asyncio.Task[Report]) -> Job:
        job = self._jobs.pop(waiter)
        if job.seat is not None:
            self._post.leave(job.seat)
        return job

    def _stop(self, condition: Callable[[Job], bool]) -> None:
        for waiter, job in list(self._jobs.items()):
            if condition(job):
                self._forget(waiter)
                # Dask fetches results together, and would lose the others with this one.
                if not job.future.done():
                    job.future.release()

    def _count_seats(self) -> int:
        if self._arguments.whole is not None:
            return min(self._arguments.whole, self._workers)
        # Only cubes leave cores for a checkpoint, and divide the work on a certificate.
        needs_cubes = self._arguments.checkpoint or self._check.certifies
        return min((self._workers + 1) // 2 if needs_cubes else self._workers, MOST_SEATS)

    def _fill_seats(self) -> None:
        taken = self._retired_seats | {job.seat for job in self._jobs.values()}
        for seat in range(self._count_seats()):
            if seat not in taken and len(self._jobs) < self._workers:
                self._submit(self.agenda.tree.root, seat, 0)

    def _take_cubes(self) -> None:
        while len(self._jobs) < self._workers and (node := self.agenda.take()):
            self._submit(node, None, min(self._arguments.task_ticks << node.effort, MOST_TICKS))

    def _submit(self, node: Node, seat: int | None, ticks: int) -> None:
        key = f"tandem-{uuid.uuid4().hex}"
        leads = seat == 0 and not self._check.certifies
        order = Order(
            self._check,
            (0, 0) if seat is None else (seat, self._count_seats()),
            node.cube(),
            tuple(self.agenda.facts) if seat is None else self._post.join(seat, key, leads),
            ticks,
            seed=next(self._seeds) if seat is None else seat,
            milliseconds=self._milliseconds_left(),
            leads=leads,
        )
        future = self._client.submit(run_task, order, key=key)
        self._jobs[asyncio.create_task(_report_of(future))] = Job(order, future, node, seat)

    def _milliseconds_left(self) -> int:
        if self._deadline is None:
            return 0
        return max(int(1000 * (self._deadline - time.monotonic())), 1)

    def _take_report(self, job: Job, report: Report) -> None:
        entry: Entry = {"cube": job.order.cube, "seconds": round(report.seconds, 3)}
        if job.seat is not None:
            entry["whole"] = True
        if report.kind == "unsat":
            entry["core"] = [job.order.cube[int(place)] for place in report.fields]
            if report.part:
                entry["part"] = self._journal.add_part(report.part)
            if report.has_hole and self._deadline:
                entry["hurried"] = True
            self.agenda.record(entry)
        elif report.kind in ("split", "hard-split"):
            # The budget grows on every endless path, so that each node has its turn in the end.
            is_futile = not job.node.fresh_among(report.fields)
            effort = job.node.effort + (report.kind == "hard-split" or is_futile)
            self.agenda.record({**entry, "split": report.fields, "effort": effort})
        else:
            self._take_failure(job, report)

    def _take_failure(self, job: Job, report: Report) -> None:
        """Its node stays open, but gets no further task unless the failure may have been chance."""
        if report.kind == "error":
            raise ClusterError(f"a task failed: {report.fields[0]}")
        if report.kind == "died":
            self._progress.warn(f"the process of a task has ended with {report.fields[0]}".strip())
        elif report.kind == "sat":
            self._progress.warn("a bug in Tandem, or a faulty worker: a model failed its check")
            self._reason = "a model failed its check"
        elif report.kind == "unknown":
            self._reason = report.fields[0]
        is_death = report.kind in ("died", "lost")
        self._deaths[job.node, job.seat] += is_death
        is_retried = is_death and self._deaths[job.node, job.seat] < MOST_DEATHS
        if job.seat is None and is_retried:
            self.agenda.offer([job.node])
        elif job.seat is not None and not is_retried:
            self._retired_seats.add(job.seat)


async def _report_of(future: Future) -> Report:
    try:
        report: Report = await future
    except KilledWorker:
        return Report("lost", [], 0)
    except ClusterError:
        raise
    except Exception as error:
        raise ClusterError(
            f"a task failed: {error!r}. The scheduler and the workers must be running, and have "
            "this release of tandem-smt[cluster]"
        ) from error
    return report
