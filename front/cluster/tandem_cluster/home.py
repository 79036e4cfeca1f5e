"""Runs the script in a process of tandem here, and takes over the checks that it finds hard.

That process prints every reply and checks every model, so they are as without a cluster.
"""

import asyncio
import contextlib
import signal
import sys
import tempfile
import time
import zlib
from collections import deque
from pathlib import Path

from distributed import Client

from . import certificate, link
from .arguments import Arguments
from .connection import connect
from .errors import ClusterError
from .journal import Journal
from .search import Search
from .task import Check

# A check first gets this part of a task's budget here.
HASTE_AT_HOME = 10
# After the time limit, tasks may still hand in the certificates that it has cut short.
GRACE_SECONDS = 0.5


class Home:
    def __init__(self, script: bytes, arguments: Arguments) -> None:
        self._script, self._arguments = script, arguments
        named = {"timeout": arguments.timeout, "certificate": arguments.certificate}
        own = [f"--{name}={value}" for name, value in named.items() if value is not None]
        own += ["--version"] * arguments.version
        self.process, self._channel = link.start(script, [*arguments.options, *own])
        self._decoder = link.Decoder()
        self._received: deque[link.Message] = deque()
        self._version = ""
        self._packed_script = b""
        self._limit: asyncio.Timeout | None = None  # of the search that is running
        self._is_interrupted = False

    def close(self) -> None:
        """The process holds this signal back while it puts a certificate in place."""
        self.process.terminate()
        self.process.wait()
        self._channel.close()

    async def _send(self, *fields: object) -> None:
        with contextlib.suppress(ConnectionError):  # its end shows at the next receiving
            await asyncio.get_running_loop().sock_sendall(self._channel, link.encode(fields))

    async def _receive(self) -> link.Message | None:
        """None once the process has ended."""
        while not self._received:
            try:
                data = await asyncio.get_running_loop().sock_recv(self._channel, 1 << 16)
            except ConnectionError:
                return None
            if not data:
                return None
            self._received += self._decoder.feed(data)
        if self._received[0][0] == "error":
            raise ClusterError(f"tandem has failed: {self._received[0][1]}")
        return self._received.popleft()

    async def greet(self) -> bool:
        """Fails if the process has ended over its arguments."""
        greeting = await self._receive()
        self._version = greeting[1] if greeting else ""
        return greeting is not None

    def _interrupt(self) -> None:
        if self._limit and not self._limit.expired():
            self._is_interrupted = True
            self._limit.reschedule(asyncio.get_running_loop().time())
        else:
            self.process.send_signal(signal.SIGINT)

    async def serve(self, client: Client, journal: Journal) -> None:
        asyncio.get_running_loop().add_signal_handler(signal.SIGINT, self._interrupt)
        await self._send("home", self._arguments.task_ticks // HASTE_AT_HOME)
        while message := await self._receive():
            _, number, state, failures, milliseconds = message
            self._packed_script = self._packed_script or zlib.compress(self._script, 1)
            certifies = self._arguments.certificate is not None
            options = self._arguments.options
            check = Check(
                self._packed_script,
                options,
                self._version,
                int(number),
                state,
                int(failures),
                certifies,
            )
            await self._decide(client, check, journal, int(milliseconds) / 1000)

    async def _decide(self, client: Client, check: Check, journal: Journal, seconds: float) -> None:
        deadline = time.monotonic() + seconds if seconds else None
        search = Search(client, check, journal, self._arguments, deadline)
        answer = await self._search(search, deadline and deadline + GRACE_SECONDS * check.certifies)
        if answer:
            await self._send(*answer)
        refutation = search.agenda.tree.root.core
        if answer[:1] == ["unsat"] and refutation and check.certifies:
            for text in certificate.join(refutation, journal):
                await self._send("part", text)
            await self._send("end")

    async def _search(self, search: Search, deadline: float | None) -> link.Message:
        self._is_interrupted = False
        try:
            async with asyncio.timeout_at(deadline) as self._limit:
                return await search.run(self)
        except TimeoutError:
            return ["unknown", "interrupted" if self._is_interrupted else "timeout"]
        finally:
            self._limit = None

    def is_waiting(self) -> bool:
        return self.process.poll() is None

    async def accepts(self, model: list[str]) -> bool:
        """The limit must not fall between the question and the answer."""
        limit, self._limit = self._limit, None
        assert limit
        deadline = limit.when()
        limit.reschedule(None)
        await self._send("sat", *model)
        if await self._receive() != ["rejected"]:
            return True
        limit.reschedule(deadline)
        self._limit = limit
        return False


def _read_script(arguments: Arguments) -> bytes:
    if arguments.version:
        return b""
    if arguments.file == "-" and not sys.stdin:
        raise ClusterError("no file is named, and standard input is closed")
    try:
        return (
            sys.stdin.buffer.read() if arguments.file == "-" else Path(arguments.file).read_bytes()
        )
    except OSError as error:
        raise ClusterError(f"cannot open {arguments.file}: {error.strerror}") from error


async def _run(script: bytes, arguments: Arguments) -> int:
    async with contextlib.AsyncExitStack() as stack:
        home = stack.enter_context(contextlib.closing(Home(script, arguments)))
        if await home.greet():
            folder = arguments.checkpoint or Path(
                stack.enter_context(tempfile.TemporaryDirectory())
            )
            journal = stack.enter_context(contextlib.closing(Journal(folder, script)))
            await home.serve(await stack.enter_async_context(connect(arguments)), journal)
        status = home.process.wait()
    return status if status >= 0 else 128 - status


async def run_script(arguments: Arguments) -> int:
    """The exit status. A signal that ends the run first lets it remove its temporary files."""
    run = asyncio.create_task(_run(_read_script(arguments), arguments))
    received: list[int] = []

    def end(number: int) -> None:
        received.append(number)
        signal.signal(number, signal.SIG_DFL)
        run.cancel()

    for number in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
            asyncio.get_running_loop().add_signal_handler(number, end, number)
    try:
        return await run
    finally:
        if received:
            signal.raise_signal(received[0])
