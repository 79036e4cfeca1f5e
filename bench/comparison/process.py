"""One run of a command under limits of time and memory."""

import contextlib
import math
import os
import resource
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from typing import IO

import psutil  # type: ignore[import-untyped,unused-ignore]

from .environment import solver_environment

_POLL_SECONDS = 0.02
_MOST_OUTPUT = 256 << 20
TOO_MUCH_OUTPUT = f"more than {_MOST_OUTPUT >> 20} MB of output"
# A solver that sleeps never reaches a limit of CPU time, so its wall time is limited too.
WALL_FACTOR = 10
STARVED = f"ended after {WALL_FACTOR} times the limit in wall time"
# What a solver may take beyond its limits to print its statistics.
GRACE_SECONDS = 5
_GRACE_MEGABYTES = 128


class CancelledError(Exception):
    """The experiment was stopped, so this run has no result."""


@dataclass(frozen=True)
class Limits:
    seconds: float
    megabytes: int
    clock: str = "wall"  # or "cpu"

    @property
    def wall_seconds(self) -> float:
        return self.seconds * (WALL_FACTOR if self.clock == "cpu" else 1)


@dataclass(frozen=True)
class Notice:
    """The signals by which a command learns of its limits before it is killed."""

    interrupt_seconds: float = math.inf  # it gets SIGINT after this much CPU time
    terminates: bool = False  # at a limit it gets SIGTERM, and some time to end by itself


@dataclass
class Usage:
    wall_seconds: float = 0
    cpu_seconds: float = 0
    megabytes: float = 0
    exceeded: str = ""  # "timeout", "memout", STARVED or TOO_MUCH_OUTPUT
    exit_code: int = 0  # negative for a signal
    output: bytes = b""
    errors: bytes = b""


class _Tree:
    """A child process and its descendants.

    The child is reaped last, so that the number of its process group cannot pass to another.
    """

    def __init__(self, child: subprocess.Popen[bytes]) -> None:
        self._child, self._start, self._end = child, time.monotonic(), math.inf
        self._members = [psutil.Process(child.pid)]
        self._next_search = _POLL_SECONDS
        self.ended = threading.Event()
        threading.Thread(target=self._await_end, daemon=True).start()

    def _await_end(self) -> None:
        # A blocking call tells the moment of the end more exactly than polling would.
        os.waitid(os.P_PID, self._child.pid, os.WEXITED | os.WNOWAIT)
        self._end = time.monotonic()
        self.ended.set()

    @property
    def wall_seconds(self) -> float:
        return min(time.monotonic(), self._end) - self._start

    def _search(self) -> None:
        """Reads the entry of every process on the machine, so this is done ever more rarely."""
        found = self._members[0].children(recursive=True)
        known = dict.fromkeys(self._members + found)
        self._members[1:] = [member for member in list(known)[1:] if member.is_running()]
        self._next_search = min(2 * self.wall_seconds, self.wall_seconds + 0.5)

    def sample(self) -> tuple[float, float]:
        """The CPU seconds so far, and the resident megabytes."""
        if self.wall_seconds >= self._next_search:
            self._search()
        seconds = size = 0
        for member in self._members:
            with contextlib.suppress(psutil.Error):
                own = member.cpu_times()
                seconds += own.user + own.system + own.children_user + own.children_system
                size += member.memory_info().rss
        return seconds, size / 2**20

    def signal_solver(self, number: signal.Signals) -> None:
        """The solver is the busiest member. Its wrappers must live on to pass on what it prints."""
        self._search()
        seconds = {}
        for member in reversed(self._members):
            with contextlib.suppress(psutil.Error):
                seconds[member] = member.cpu_times().user
        with contextlib.suppress(psutil.Error):
            max(seconds, key=seconds.__getitem__, default=self._members[0]).send_signal(number)

    def kill(self) -> resource.struct_rusage:
        if not self.ended.is_set():
            self._search()
        # A descendant may have left the process group.
        for member in self._members[1:]:
            with contextlib.suppress(psutil.Error):
                member.kill()
        os.killpg(self._child.pid, signal.SIGKILL)
        self.ended.wait()
        _, status, resources = os.wait4(self._child.pid, 0)
        self._child.returncode = os.waitstatus_to_exitcode(status)
        return resources


def _size(file: IO[bytes]) -> int:
    return os.fstat(file.fileno()).st_size


def _exceeded(usage: Usage, limits: Limits) -> str:
    if limits.clock == "cpu" and usage.cpu_seconds >= limits.seconds:
        return "timeout"
    if usage.wall_seconds >= limits.wall_seconds:
        return STARVED if limits.clock == "cpu" else "timeout"
    return "memout" if usage.megabytes > limits.megabytes else ""


def _watch(
    tree: _Tree, output: IO[bytes], limits: Limits, notice: Notice, stop: threading.Event
) -> Usage:
    """Returns when the command has ended or must be ended."""
    usage, pause, is_interrupted = Usage(), 0.001, False
    while not (stop.is_set() or usage.exceeded or tree.ended.wait(pause)):
        seconds, megabytes = tree.sample()
        usage.wall_seconds = tree.wall_seconds
        usage.cpu_seconds = max(usage.cpu_seconds, seconds)
        usage.megabytes = max(usage.megabytes, megabytes)
        usage.exceeded = _exceeded(usage, limits)
        if _size(output) > _MOST_OUTPUT:
            usage.exceeded = TOO_MUCH_OUTPUT
        if seconds >= notice.interrupt_seconds and not is_interrupted:
            is_interrupted = True
            tree.signal_solver(signal.SIGINT)
        pause = min(2 * pause, _POLL_SECONDS)
    usage.wall_seconds = tree.wall_seconds
    return usage


def _let_end(tree: _Tree, limits: Limits, stop: threading.Event) -> None:
    tree.signal_solver(signal.SIGTERM)
    deadline = time.monotonic() + GRACE_SECONDS
    while not (stop.is_set() or tree.ended.wait(_POLL_SECONDS)):
        if time.monotonic() > deadline or tree.sample()[1] > limits.megabytes + _GRACE_MEGABYTES:
            return


def _add_final_account(usage: Usage, resources: resource.struct_rusage) -> None:
    usage.cpu_seconds = max(usage.cpu_seconds, resources.ru_utime + resources.ru_stime)
    # The child's peak starts at the size of this interpreter, so it tells something only above it.
    if resources.ru_maxrss > resource.getrusage(resource.RUSAGE_SELF).ru_maxrss:
        usage.megabytes = max(usage.megabytes, resources.ru_maxrss / 1024)


def run_limited(words: list[str], limits: Limits, notice: Notice, stop: threading.Event) -> Usage:
    """What the command takes or answers after a limit does not count, but its errors are kept."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        child = subprocess.Popen(
            words,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            env=solver_environment(),
            start_new_session=True,
        )
        tree = _Tree(child)
        try:
            usage = _watch(tree, output, limits, notice, stop)
            output_in_time = min(_size(output), _MOST_OUTPUT)
            has_grace = bool(usage.exceeded) and notice.terminates
            if has_grace:
                _let_end(tree, limits, stop)
        finally:
            resources = tree.kill()
        if stop.is_set():
            raise CancelledError
        if not has_grace:
            _add_final_account(usage, resources)
        usage.exit_code = child.returncode
        usage.exceeded = usage.exceeded or _exceeded(usage, limits)
        # Outside a check, as while it reads the file, a solver dies of the interruption.
        is_interrupted = usage.exit_code in (-signal.SIGINT, 128 + signal.SIGINT)
        if is_interrupted and usage.cpu_seconds >= notice.interrupt_seconds:
            usage.exceeded = "timeout"
        output.seek(0)
        errors.seek(max(0, _size(errors) - 65536))
        usage.output, usage.errors = output.read(output_in_time), errors.read()
    return usage
