"""What runs on a worker of Dask: one child process, for as long as its task is wanted."""

import select
import socket
import tempfile
import time
import uuid
import zlib
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from distributed import Worker, get_worker

from . import link
from .errors import ClusterError
from .tree import Cube

POLL_SECONDS = 0.05
GZIP = 31  # zlib's number for that format
HOLE = "(trust "
MAIL = ("clause", "parcel")  # what goes to the post
Clause = Sequence[str]


@dataclass(frozen=True)
class Check:
    """What all tasks of a check have in common."""

    packed_script: bytes
    options: tuple[str, ...]
    version: str
    number: int
    state: str
    failures: int  # a digest of the commands that have failed before it; 0 if none has
    certifies: bool


@dataclass(frozen=True)
class Order:
    check: Check
    seat: tuple[
        int, int
    ]  # its rank among the tasks on the whole file, and their number; else zeros
    cube: Cube
    facts: tuple[Clause, ...]
    ticks: int  # 0 for one on the whole file
    seed: int
    milliseconds: int
    leads: bool

    def encode(self) -> bytes:
        check = self.check
        settings = (
            *self.seat,
            self.ticks,
            self.seed,
            self.milliseconds,
            self.leads,
            check.certifies,
        )
        head = ["task", check.number, check.state, *map(int, settings)]
        facts = (link.encode(["clause", *fact]) for fact in self.facts)
        return b"".join([link.encode(head), *facts, link.encode(["cube", *self.cube])])


@dataclass(frozen=True)
class Report:
    kind: str  # the child's last word, or "died" with the cause
    fields: list[str]
    seconds: float
    part: bytes = b""  # the certificate, in gzip
    has_hole: bool = False  # in that


@dataclass
class Mailbox:
    """Of a task on the whole file. Dask may run a task again, so each run has a name of its own."""

    run: str = field(default_factory=lambda: uuid.uuid4().hex)
    incoming: deque[link.Message] = field(default_factory=deque)
    outgoing: deque[link.Message] = field(default_factory=deque)


def _take_all(queue: deque[link.Message]) -> list[link.Message]:
    return [queue.popleft() for _ in range(len(queue))]


def _mailboxes(worker: Worker) -> dict[object, Mailbox]:
    boxes: dict[object, Mailbox] = vars(worker).setdefault("tandem_mailboxes", {})
    return boxes


def exchange(
    key: str, run: str | None, mail: list[link.Message], dask_worker: Worker
) -> tuple[str, list[link.Message]] | None:
    """Hands a task its mail, unless another run is meant. Returns its run and what it has sent."""
    box = _mailboxes(dask_worker).get(key)
    if not box:
        return None
    if run in (None, box.run):
        box.incoming.extend(mail)
    return box.run, _take_all(box.outgoing)


class _Conversation:
    def __init__(self, order: Order, channel: socket.socket, box: Mailbox) -> None:
        self._version, self._channel, self._box = order.check.version, channel, box
        self._unsent = bytearray(order.encode())
        self._decoder = link.Decoder()
        self._packer = zlib.compressobj(1, wbits=GZIP)
        self._packed: list[bytes] = []
        self._part_end = ""
        self.has_hole = False

    def part(self) -> bytes:
        return b"".join([*self._packed, self._packer.flush()]) if self._packed else b""

    def _send_some(self) -> None:
        try:
            del self._unsent[: self._channel.send(self._unsent)]
        except ConnectionError:  # its last word may still be there to read
            self._unsent.clear()

    def _receive_some(self) -> bytes:
        try:
            return self._channel.recv(1 << 20)
        except ConnectionError:
            return b""

    def _extend_part(self, text: str) -> None:
        self._packed.append(self._packer.compress(text.encode(link.ENCODING)))
        recent = self._part_end + text
        self.has_hole |= HOLE in recent
        self._part_end = recent[-len(HOLE) :]

    def _take(self, message: link.Message) -> bool:
        """Fails for the last word."""
        kind, *fields = message
        if kind in MAIL:
            self._box.outgoing.append(message)
        elif kind == "part":
            self._extend_part(fields[0])
        elif kind == "tandem" and fields != [self._version]:
            raise ClusterError(
                f"{socket.gethostname()} has Tandem {fields[0]}, and not {self._version}"
            )
        return kind in (*MAIL, "part", "tandem")

    def await_last_word(self, is_wanted: Callable[[], bool]) -> link.Message | None:
        channel = self._channel
        while is_wanted():
            for message in _take_all(self._box.incoming):
                self._unsent += link.encode(message)
            poller = select.poll()
            poller.register(channel, select.POLLIN | (select.POLLOUT if self._unsent else 0))
            events = sum(event for _, event in poller.poll(1000 * POLL_SECONDS))
            if events & select.POLLOUT:
                self._send_some()
            if not events & ~select.POLLOUT:
                continue
            if not (data := self._receive_some()):
                break
            for message in self._decoder.feed(data):
                if not self._take(message):
                    return message
        return None


def _run_child(order: Order, box: Mailbox, is_wanted: Callable[[], bool]) -> Report:
    began = time.monotonic()
    with tempfile.TemporaryFile() as output:
        script = zlib.decompress(order.check.packed_script)
        process, channel = link.start(script, order.check.options, output.fileno())
        conversation = _Conversation(order, channel, box)
        try:
            message = conversation.await_last_word(is_wanted)
        finally:
            process.kill()
            process.wait()
            channel.close()
        if not message:
            output.seek(0)
            said = output.read(500).decode(errors="replace").strip()
            message = ["died", f"status {process.returncode} on {socket.gethostname()} {said}"]
    seconds = time.monotonic() - began
    return Report(message[0], message[1:], seconds, conversation.part(), conversation.has_hole)


def run_task(order: Order) -> Report:
    """Dask cannot stop a task that runs. It only marks it as cancelled: when its node is closed,
    and also when the coordinator is gone. So the task watches that mark."""
    worker = get_worker()
    key, box = worker.get_current_task(), Mailbox()

    def is_wanted() -> bool:
        task = worker.state.tasks.get(key)
        is_closing = worker.status.name.startswith("clos")
        return task is not None and task.state != "cancelled" and not is_closing

    if not order.ticks:
        _mailboxes(worker)[key] = box
    try:
        return _run_child(order, box, is_wanted)
    finally:
        _mailboxes(worker).pop(key, None)
