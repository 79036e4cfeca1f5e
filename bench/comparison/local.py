"""Performing runs on this machine."""

import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from .results import append_to_journal
from .runs import Run, perform


class Progress:
    """One line that is rewritten on a terminal; elsewhere, a line now and then."""

    def __init__(self, total: int) -> None:
        self.total = total
        self.start = self.shown = time.monotonic()

    def show(self, done: int) -> None:
        now, on_terminal = time.monotonic(), sys.stderr.isatty()
        if not on_terminal and now - self.shown < 30 and done < self.total:
            return
        self.shown = now
        left = (now - self.start) / max(done, 1) * (self.total - done)
        line = f"{done} of {self.total} runs, about {left:.0f} s to go"
        ending = "" if on_terminal and done < self.total else "\n"
        print(f"\r\033[K{line}" if on_terminal else line, end=ending, file=sys.stderr, flush=True)


def run_locally(runs: list[Run], folder: Path, jobs: int, journal: str = "local") -> None:
    """Each result is in the journal as soon as it is known. An interruption ends all solvers."""
    stop, progress = threading.Event(), Progress(len(runs))
    journal_lock = threading.Lock()

    def perform_and_save(run: Run) -> None:
        # The main thread may be interrupted while finished runs wait for it, so it does not save.
        row = perform(run, stop)
        with journal_lock:
            append_to_journal(folder, journal, row)

    pool = ThreadPoolExecutor(jobs)
    try:
        futures = [pool.submit(perform_and_save, run) for run in runs]
        for done, future in enumerate(as_completed(futures), 1):
            future.result()
            progress.show(done)
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
