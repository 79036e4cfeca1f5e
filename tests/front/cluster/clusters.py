"""Problems for the tests of tandem-cluster, and a look at the processes that it starts."""

import contextlib
import itertools
import json
import os
import socket
import ssl
import time
from pathlib import Path

import pytest

PATIENCE = 180


def pigeons(holes, count=None):
    """Without the check. Resolution needs a time that is exponential in the holes."""
    birds, places = range(count or holes + 1), range(holes)
    lines = [f"(declare-const |p {i} {j}| Bool)" for i in birds for j in places]
    lines += ["(assert (or " + " ".join(f"|p {i} {j}|" for j in places) + "))" for i in birds]
    lines += [
        f"(assert (not (and |p {i} {j}| |p {k} {j}|)))"
        for i, k in itertools.combinations(birds, 2)
        for j in places
    ]
    return "\n".join(lines) + "\n"


ENDLESS = pigeons(16) + "(check-sat)\n"


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return result


def is_alive(pid):
    with contextlib.suppress(OSError):
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    return False


def solvers_of(*processes):
    """The ids of their living children that run tandem."""
    found = []
    for process in processes:
        for listing in Path("/proc").glob("[0-9]*/stat"):
            with contextlib.suppress(OSError):
                name, _, rest = listing.read_text().rpartition(") ")
                state, parent = rest.split()[:2]
                if name.endswith("(tandem") and int(parent) == process.pid and state != "Z":
                    found.append(int(listing.parent.name))
    return found


def listening_addresses(process):
    """As the system writes them, in hexadecimal."""
    sockets = set()
    for entry in Path(f"/proc/{process.pid}/fd").iterdir():
        with contextlib.suppress(OSError):
            sockets.add(os.readlink(entry))
    tables = [Path("/proc/net", name) for name in ("tcp", "tcp6")]
    rows = [row.split() for one in tables if one.exists() for row in one.read_text().splitlines()]
    return [row[1] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in sockets]


def assert_every_port_needs_a_key(process):
    """Those of the scheduler and of the worker speak TLS, and drop a client that shows no key."""
    addresses = listening_addresses(process)
    assert len(addresses) == 2
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    for address in addresses:
        port = int(address.partition(":")[2], 16)
        plain = socket.create_connection(("127.0.0.1", port), PATIENCE)
        with (
            context.wrap_socket(plain, suppress_ragged_eofs=False) as client,
            pytest.raises((ssl.SSLError, ConnectionError)),
        ):
            client.recv(1)


def entries_in(folder):
    path = folder / "journal"
    lines = path.read_text().split("\n")[1:-1] if path.exists() else []
    return [json.loads(line.partition(" ")[2]) for line in lines]
