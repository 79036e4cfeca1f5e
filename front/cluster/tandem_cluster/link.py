"""Starts the program tandem, and talks to it. front/program/cluster/ has the other side.

A message is some fields, each closed by a zero byte, and then an empty one. Formulas are SMT-LIB
over the script's own names. A process first says `tandem VERSION`, and after a fault `error CAUSE`.

To the home process: `home TICKS`. At a hard check it says `check NUMBER STATE FAILURES
MILLISECONDS`, and is told `sat MODEL...`, to which it says `accepted` or `rejected`; or `unknown
REASON`; or `yours`; or `unsat TICKS`, with a certificate as `part TEXT`... and `end`, if it writes
one.

To a task: `task NUMBER STATE SEAT SEATS TICKS SEED MILLISECONDS LEADS CERTIFIES`, the facts as
`clause LITERAL...`, and `cube LITERAL...`. One on the whole file gives and takes `parcel NUMBERS`,
and a leader further clauses too. The last word is `sat MODEL...`; `unsat PLACE...`, perhaps after
parts; `split ATOM...` or `hard-split ATOM...`; `unknown REASON`; or `astray`, if the script
has not led to that state.
"""

import os
import shutil
import socket
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

from .errors import ClusterError

Message = list[str]
# Every byte of a name passes through unchanged.
ENCODING = "latin-1"


def encode(fields: Iterable[object]) -> bytes:
    return "".join(f"{field}\0" for field in fields).encode(ENCODING) + b"\0"


class Decoder:
    """Cuts a stream of bytes into messages."""

    def __init__(self) -> None:
        self._rest = bytearray()

    def feed(self, data: bytes) -> list[Message]:
        ends_one = b"\0\0" in self._rest[-1:] + data
        self._rest += data
        if not ends_one:
            return []
        *whole, self._rest = self._rest.split(b"\0\0")
        return [message.decode(ENCODING).split("\0") for message in whole]


def find_program() -> str:
    """The one that was installed with this package, if it can be told."""
    folders = [
        str(Path(__file__).parent.parent / "bin"),
        sysconfig.get_path("scripts"),
        str(Path(sys.argv[0]).parent),
        os.environ.get("PATH", ""),
    ]
    program = shutil.which("tandem", path=os.pathsep.join(folders))
    if not program:
        raise ClusterError(f"the program tandem is not installed on {socket.gethostname()}")
    return program


def start(
    script: bytes, options: Sequence[str], output: int | None = None
) -> tuple["subprocess.Popen[bytes]", socket.socket]:
    """The system ends the process if the calling thread dies. A terminal's signals pass it by."""
    ours, theirs = socket.socketpair()
    with theirs, tempfile.TemporaryFile() as text:
        text.write(script)
        text.seek(0)
        process = subprocess.Popen(
            [find_program(), f"--cluster-link={theirs.fileno()}", *options],
            stdin=text,
            stdout=output,
            stderr=output,
            pass_fds=[theirs.fileno()],
            start_new_session=True,
        )
    ours.setblocking(False)
    return process, ours
