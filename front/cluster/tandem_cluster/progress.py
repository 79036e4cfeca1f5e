"""Progress on standard error: on a terminal one line that is rewritten, else ever fewer."""

import math
import sys
import time

from .agenda import Agenda

FIRST_SECONDS = 1.0
GROWTH = 1.2


class Progress:
    def __init__(self, is_quiet: bool) -> None:
        self._is_quiet, self._rewrites = is_quiet, sys.stderr.isatty()
        self._began, self._due = time.monotonic(), FIRST_SECONDS
        self._has_open_line = False

    def show(self, agenda: Agenda, workers: int) -> None:
        seconds = time.monotonic() - self._began
        if self._is_quiet or seconds < self._due:
            return
        self._due = seconds + FIRST_SECONDS if self._rewrites else GROWTH * seconds + FIRST_SECONDS
        percent = math.floor(1000 * agenda.tree.closed_share() + 1e-6) / 10
        line = (
            f"; {seconds:.0f} s: {percent:.1f}% closed, {agenda.finished_tasks} tasks done, "
            f"{len(agenda.facts)} facts, {workers} workers"
        )
        self._has_open_line = self._rewrites
        sys.stderr.write(f"\r{line}\x1b[K" if self._rewrites else f"{line}\n")
        sys.stderr.flush()

    def end_line(self) -> None:
        if self._has_open_line:
            print(file=sys.stderr, flush=True)
        self._has_open_line = False

    def warn(self, text: str) -> None:
        self.end_line()
        print(f"tandem-cluster: {text}", file=sys.stderr, flush=True)
