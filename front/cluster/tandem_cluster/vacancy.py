"""Watches a cluster that has no worker, as when its batch jobs have reached their time limit."""

import time
from collections.abc import Callable

from .errors import ClusterError

# Workers that are just starting are no reason for a warning.
WARNING_SECONDS = 60


class Vacancy:
    def __init__(self, most_seconds: int, warn: Callable[[str], None]) -> None:
        self._most_seconds, self._warn = most_seconds, warn
        self._since: float | None = None
        self._has_warned = False

    def observe(self, workers: int) -> None:
        """Warns once in each spell without workers, and ends the run if the spell is too long."""
        if workers:
            self._since, self._has_warned = None, False
            return
        self._since = self._since or time.monotonic()
        seconds = time.monotonic() - self._since
        if not self._has_warned and seconds >= min(WARNING_SECONDS, self._most_seconds / 2):
            self._has_warned = True
            self._warn(
                f"the cluster has no worker; waiting up to {self._most_seconds} s for one "
                "(--worker-timeout)"
            )
        if seconds >= self._most_seconds:
            raise ClusterError(
                f"the cluster has had no worker for {self._most_seconds} s. Its batch jobs may "
                "still be queued, or may have reached their time limit"
            )
