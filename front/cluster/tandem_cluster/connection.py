"""The client of Dask, and the local cluster if the user names none.

Dask runs whatever code reaches it. So every port of the local cluster asks for a key, on loopback
too, which other users of this machine can reach. The key is made for the run, or is the user's own
if further workers are to join.
"""

import contextlib
import os
import tempfile
from collections.abc import AsyncIterator
from urllib.parse import urlsplit

import dask.config
from distributed import Client, Scheduler, Security, Worker
from distributed.node import ServerNode

from .arguments import Arguments
from .errors import ClusterError

LOOPBACK = "127.0.0.1"
CONNECT_SECONDS = 10
# Dask's own work is to take no time from the tasks, and it is to load no pages for a web server.
SETTINGS = {
    "distributed.admin.large-graph-warning-threshold": "1 TB",
    "distributed.admin.system-monitor.interval": "1 hour",
    "distributed.admin.tick.interval": "1 s",
    "distributed.scheduler.http.routes": [],
    "distributed.worker.http.routes": [],
    "distributed.worker.profile.enabled": False,
}


def _security_of(arguments: Arguments) -> Security:
    """Without flags, Dask takes the settings from its configuration."""
    if not arguments.tls_cert:
        return Security()
    for path in (arguments.tls_ca_file, arguments.tls_cert, arguments.tls_key):
        if path and not os.path.isfile(path):
            raise ClusterError(f"there is no file {path}")
    files = {
        f"tls_{role}_{kind}": path
        for role in ("client", "scheduler", "worker")
        for kind, path in (("cert", arguments.tls_cert), ("key", arguments.tls_key))
    }
    return Security(require_encryption=True, tls_ca_file=arguments.tls_ca_file, **files)


def _read_listen_address(address: str, security: Security) -> tuple[str, int]:
    try:
        parts = urlsplit(address if "://" in address else f"tls://{address}")
        protocol, host, port = parts.scheme, parts.hostname, parts.port
    except ValueError:
        host = port = None
    if not host or not port or protocol not in ("tcp", "tls"):
        raise ClusterError(f"--listen takes tls://HOST:PORT, not {address}")
    if protocol == "tcp" or not (security.tls_scheduler_cert and security.tls_ca_file):
        raise ClusterError(
            f"without a key, whoever reaches {address} could run any code, even on loopback; "
            "use tls:// with --tls-ca-file, --tls-cert and --tls-key"
        )
    return host, port


class _WithoutWebServer(ServerNode):  # type: ignore[misc]
    """Even with no dashboard, Dask would open a port for HTTP, which asks for no key."""

    def start_http_server(self, *_: object, **__: object) -> None:
        pass


class _Scheduler(_WithoutWebServer, Scheduler):  # type: ignore[misc]
    pass


class _Worker(_WithoutWebServer, Worker):  # type: ignore[misc]
    pass


async def _start_local_cluster(
    stack: contextlib.AsyncExitStack, arguments: Arguments
) -> tuple[str, Security]:
    """One worker of Dask in this process will do, as the work is done by its children."""
    security = _security_of(arguments)
    if arguments.listen:
        host, port = _read_listen_address(arguments.listen, security)
    else:
        host, port, security = LOOPBACK, 0, Security.temporary()
    # Dask imports modules from its scratch folder, which by default all users share.
    scratch = stack.enter_context(tempfile.TemporaryDirectory())
    stack.enter_context(dask.config.set({"temporary-directory": scratch}))
    scheduler = _Scheduler(protocol="tls", host=host, port=port, security=security, dashboard=False)
    await stack.enter_async_context(scheduler)
    address = scheduler.listen_address.replace("://0.0.0.0:", f"://{LOOPBACK}:")
    worker = _Worker(
        address,
        nthreads=arguments.workers or len(os.sched_getaffinity(0)),
        host=urlsplit(address).hostname,
        protocol="tls",
        security=security,
        memory_limit=0,
        dashboard=False,
    )
    await stack.enter_async_context(worker)
    return address, security


async def _open(stack: contextlib.AsyncExitStack, arguments: Arguments) -> Client:
    if arguments.scheduler:
        address, security = arguments.scheduler, _security_of(arguments)
    else:
        address, security = await _start_local_cluster(stack, arguments)
    client = Client(
        address, asynchronous=True, security=security, timeout=CONNECT_SECONDS, set_as_default=False
    )
    return await stack.enter_async_context(client)


@contextlib.asynccontextmanager
async def connect(arguments: Arguments) -> AsyncIterator[Client]:
    async with contextlib.AsyncExitStack() as stack:
        stack.enter_context(dask.config.set(SETTINGS))
        try:
            client = await _open(stack, arguments)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            action = f"reach {arguments.scheduler}" if arguments.scheduler else "start a cluster"
            raise ClusterError(f"cannot {action}: {error.__cause__ or error}") from error
        yield client
