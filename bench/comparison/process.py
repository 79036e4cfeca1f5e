"""One run of a command under limits of time and memory."""

import contextlib
import os
import select
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from typing import IO

_POLL_SECONDS = 0.02
_MOST_OUTPUT = 256 << 20
TOO_MUCH_OUTPUT = f"more than {_MOST_OUTPUT >> 20} MB of output"
_TICKS_PER_SECOND = os.sysconf("SC_CLK_TCK")


class CancelledError(Exception):
    """The experiment was stopped, so this run has no result."""


@dataclass(frozen=True)
class Limits:
    seconds: float
    megabytes: int


@dataclass
class Usage:
    wall_seconds: float = 0
    cpu_seconds: float = 0
    megabytes: float = 0
    exceeded: str = ""  # "timeout", "memout" or TOO_MUCH_OUTPUT
    exit_code: int = 0  # negative for a signal
    output: bytes = b""
    errors: bytes = b""


def _tree(process: int) -> list[int]:
    members = [process]
    for member in members:
        with contextlib.suppress(OSError):
            for task in Path(f"/proc/{member}/task").iterdir():
                members += map(int, (task / "children").read_text().split())
    return members


def _sample(process: int, usage: Usage) -> None:
    """Reads the peak memory and the CPU time of a process and its descendants.

    The peak that wait4 reports starts at the size of this interpreter, from which the child was
    forked, so it is of use only above that.
    """
    kilobytes = ticks = 0
    for member in _tree(process):
        with contextlib.suppress(OSError, IndexError):
            ticks += sum(
                map(
                    int,
                    Path(f"/proc/{member}/stat").read_bytes().rpartition(b")")[2].split()[11:15],
                )
            )
            kilobytes += int(
                Path(f"/proc/{member}/status").read_bytes().split(b"VmHWM:")[1].split()[0]
            )
    usage.megabytes = max(usage.megabytes, kilobytes / 1024)
    usage.cpu_seconds = max(usage.cpu_seconds, ticks / _TICKS_PER_SECOND)


def _watch(process: int, output: IO[bytes], limits: Limits, stop: threading.Event) -> Usage:
    """Returns when the process has ended or must be ended; it is not reaped."""
    usage, start = Usage(), time.monotonic()
    descriptor = os.pidfd_open(process)
    try:
        pause = 0.001
        while not stop.is_set() and not usage.exceeded:
            ended = select.select([descriptor], [], [], pause)[0]
            usage.wall_seconds = time.monotonic() - start
            if not ended:
                _sample(process, usage)
            if usage.wall_seconds >= limits.seconds:
                usage.exceeded = "timeout"
            elif ended:
                break
            elif usage.megabytes > limits.megabytes:
                usage.exceeded = "memout"
            elif os.fstat(output.fileno()).st_size > _MOST_OUTPUT:
                usage.exceeded = TOO_MUCH_OUTPUT
            pause = min(2 * pause, _POLL_SECONDS)
    finally:
        os.close(descriptor)
    return usage


def _end_group(process: subprocess.Popen[bytes], usage: Usage) -> None:
    # The leader is not reaped yet, so the group's number cannot have been given to another.
    for member in _tree(process.pid)[1:]:
        with contextlib.suppress(ProcessLookupError):
            os.kill(member, signal.SIGKILL)
    os.killpg(process.pid, signal.SIGKILL)
    _, status, resources = os.wait4(process.pid, 0)
    process.returncode = usage.exit_code = os.waitstatus_to_exitcode(status)
    usage.cpu_seconds = max(usage.cpu_seconds, resources.ru_utime + resources.ru_stime)
    own_kilobytes = int(Path("/proc/self/status").read_bytes().split(b"VmHWM:")[1].split()[0])
    if resources.ru_maxrss > own_kilobytes:
        usage.megabytes = max(usage.megabytes, resources.ru_maxrss / 1024)


def run_limited(words: list[str], limits: Limits, stop: threading.Event) -> Usage:
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(
            words, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, start_new_session=True
        )
        usage = Usage()
        try:
            usage = _watch(process.pid, output, limits, stop)
        finally:
            _end_group(process, usage)
        if stop.is_set():
            raise CancelledError
        if not usage.exceeded and usage.megabytes > limits.megabytes:
            usage.exceeded = "memout"
        output.seek(0)
        errors.seek(max(0, errors.seek(0, os.SEEK_END) - 65536))
        usage.output, usage.errors = output.read(_MOST_OUTPUT), errors.read()
    return usage
