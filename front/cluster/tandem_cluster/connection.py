"""The client of Dask, and the local cluster if the user names none.

Dask runs whatever code reaches it. So the local cluster has a key that is made for the run, which
keeps out the other users of this machine, and it listens elsewhere only under the user's own TLS.
"""

import contextlib
import ipaddress
import os
import tempfile
from collections.abc import AsyncIterator
from urllib.parse import urlsplit

import dask.config
from distributed import Client, Scheduler, Security, Worker

from .arguments import Arguments
from .errors import ClusterError

LOOPBACK = "127.0.0.1"
CONNECT_SECONDS = 10
# Dask's own work is to take no time from the tasks, and its web server is to serve nothing.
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


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _read_listen_address(address: str, security: Security) -> tuple[str, str, int]:
    default = "tls" if security.tls_scheduler_cert else "tcp"
    try:
        parts = urlsplit(address if "://" in address else f"{default}://{address}")
        protocol, host, port = parts.scheme, parts.hostname, parts.port
    except ValueError:
        host = port = None
    if not host or not port or protocol not in ("tcp", "tls"):
        raise ClusterError(
            f"--listen takes tls://HOST:PORT or tcp://{LOOPBACK}:PORT, not {address}"
        )
    if protocol == "tls" and not security.tls_scheduler_cert:
        raise ClusterError("--listen with TLS needs --tls-ca-file and --tls-cert")
    if protocol == "tcp" and not _is_loopback(host):
        raise ClusterError(f"whoever reaches {address} could run any code; use tls://")
    return protocol, host, port


async def _start_local_cluster(
    stack: contextlib.AsyncExitStack, arguments: Arguments
) -> tuple[str, Security]:
    """One worker of Dask in this process will do, as the work is done by its children."""
    security = _security_of(arguments)
    protocol, host, port = "tls", LOOPBACK, 0
    if arguments.listen:
        protocol, host, port = _read_listen_address(arguments.listen, security)
    elif not security.tls_scheduler_cert:
        security = Security.temporary()
    no_dashboard = {"dashboard": False, "dashboard_address": f"{LOOPBACK}:0", "security": security}
    scheduler = Scheduler(protocol=protocol, host=host, port=port, **no_dashboard)
    await stack.enter_async_context(scheduler)
    address = scheduler.listen_address.replace("://0.0.0.0:", f"://{LOOPBACK}:")
    worker = Worker(
        address,
        nthreads=arguments.workers or len(os.sched_getaffinity(0)),
        host=urlsplit(address).hostname,
        protocol=protocol,
        memory_limit=0,
        local_directory=stack.enter_context(tempfile.TemporaryDirectory()),
        **no_dashboard,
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
