"""Performing runs on this machine."""

import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue

from .results import Row, append_to_journal
from .runs import Run, perform
from .timing import has_waited


class Progress:
    """One line that is rewritten on a terminal; elsewhere, a line now and then."""

    def __init__(self, total: int) -> None:
        self.total = total
        self.start = self.shown = time.monotonic()
        self.has_warned = False

    def warn_of_waiting(self, row: Row) -> None:
        """Speaks once, and at once, so that a long experiment can be stopped in time."""
        if not self.has_warned:
            self.has_warned = True
            print(
                "\r\033[K"
                * sys.stderr.isatty()
                + f"warning: solver '{row.solver}' got {row.cpu_seconds:.2f} s of CPU time in "
                f"{row.wall_seconds:.2f} s; the machine is busy, or the solver waits",
                file=sys.stderr,
            )

    def show(self, done: int) -> None:
        now, on_terminal = time.monotonic(), sys.stderr.isatty()
        if not on_terminal and now - self.shown < 30 and done < self.total:
            return
        self.shown = now
        left = (now - self.start) / max(done, 1) * (self.total - done)
        line = f"{done} of {self.total} runs, about {left:.0f} s to go"
        ending = "" if on_terminal and done < self.total else "\n"
        print(f"\r\033[K{line}" if on_terminal else line, end=ending, file=sys.stderr, flush=True)


def _as_completed_interruptibly(futures: list[Future[Row]]) -> Iterator[Future[Row]]:
    """Wakes often, since a signal that reaches another thread does not end a wait of this one."""
    finished: SimpleQueue[Future[Row]] = SimpleQueue()
    for future in futures:
        future.add_done_callback(finished.put)
    left = len(futures)
    while left:
        with suppress(Empty):
            yield finished.get(timeout=0.1)
            left -= 1


def run_locally(runs: list[Run], folder: Path, jobs: int, journal: str = "local") -> None:
    """Each result is in the journal as soon as it is known. An interruption ends all solvers."""
    stop, progress = threading.Event(), Progress(len(runs))
    journal_lock = threading.Lock()

    def perform_and_save(run: Run) -> Row:
        # The main thread may be interrupted while finished runs wait for it, so it does not save.
        row = perform(run, stop)
        with journal_lock:
            append_to_journal(folder, journal, row)
        return row

    pool = ThreadPoolExecutor(jobs)
    try:
        futures = [pool.submit(perform_and_save, run) for run in runs]
        for done, future in enumerate(_as_completed_interruptibly(futures), 1):
            if has_waited(row := future.result()):
                progress.warn_of_waiting(row)
            progress.show(done)
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
