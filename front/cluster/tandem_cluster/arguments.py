"""The command line. What it does not know goes to tandem."""

import argparse
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from . import journal

MOST_WORKERS = 10_000
SECONDS_PER_DAY = 86_400


@dataclass(frozen=True)
class Arguments:
    file: str
    workers: int | None
    scheduler: str | None
    listen: str | None
    tls_ca_file: str | None
    tls_cert: str | None
    tls_key: str | None
    timeout: str | None
    worker_timeout: int
    certificate: str | None
    checkpoint: Path | None
    whole: int | None
    task_ticks: int
    quiet: bool
    version: bool
    options: tuple[str, ...]  # of tandem


def _number_from(least: int, most: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (
            text.isascii() and text.isdigit() and len(text) < 20 and least <= int(text) <= most
        ):
            raise argparse.ArgumentTypeError(f"expected a whole number from {least} to {most}")
        return int(text)

    return read


def _make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="tandem-cluster",
        description="Runs an SMT-LIB 2 script as tandem does, and splits hard checks over Dask.",
        epilog="Other flags go to tandem, as in --model or --seed=3.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("file", metavar="FILE", nargs="?", default="-", help="the script (default: standard input)")
    add("--workers", metavar="N", type=_number_from(1, MOST_WORKERS),
        help="tasks at once (default: one for each core, or thread of the cluster)")  # fmt: skip
    place = parser.add_mutually_exclusive_group().add_argument
    place("--scheduler", metavar="ADDRESS", help="use this cluster, and not a local one")
    place("--listen", metavar="ADDRESS", help="let workers with the TLS key join the cluster there")
    add("--timeout", metavar="SECONDS", help="for each check")
    add("--worker-timeout", metavar="SECONDS", type=_number_from(1, 10**9), default=SECONDS_PER_DAY,
        help="how long to wait while the cluster has no worker (default: a day)")  # fmt: skip
    add("--certificate", metavar="FILE", help="write one there if the last check says unsat")
    add("--checkpoint", metavar="DIR", type=Path, help="keep the progress there, and resume it")
    add("--whole", metavar="N", type=_number_from(0, MOST_WORKERS),
        help="workers that keep running the whole file (default: by their number)")  # fmt: skip
    add("--task-ticks", metavar="N", type=_number_from(1, 10**15), default=10**8,
        help="the first budget of a cube (default: 100000000, about a second)")  # fmt: skip
    add("--tls-ca-file", metavar="PATH", help="as in Dask")
    add("--tls-cert", metavar="PATH", help="as in Dask")
    add("--tls-key", metavar="PATH", help="as in Dask")
    add("--quiet", action="store_true", help="show no progress")
    add("--version", action="store_true", help="print the version")
    return parser


def _is_same_file(first: str, second: str) -> bool:
    return os.path.isfile(first) and os.path.isfile(second) and os.path.samefile(first, second)


def _is_journal(path: str, checkpoint: Path) -> bool:
    return os.path.realpath(path) == os.path.realpath(checkpoint / journal.NAME)


def read_arguments(words: list[str]) -> Arguments:
    """Ends the process after --help or bad usage."""
    parser = _make_parser()
    known, options = parser.parse_known_args(words)
    for word in options:
        if not word.startswith("-"):
            parser.error(f"only one file can be given, and values follow '='; not {word}")
        if word.startswith("--certificate"):
            parser.error(f"write --certificate FILE, and before any '--'; not {word}")
    script = "/dev/stdin" if known.file == "-" else known.file
    if _is_same_file(script, "/dev/stdout"):
        parser.error(f"cannot run {script}: standard output goes to the same file")
    if known.certificate and _is_same_file(known.certificate, script):
        parser.error(f"cannot write a certificate to {known.certificate}: it holds the script")
    if known.certificate and known.checkpoint and _is_journal(known.certificate, known.checkpoint):
        parser.error(f"cannot write a certificate to {known.certificate}: it holds the checkpoint")
    if bool(known.tls_ca_file) != bool(known.tls_cert) or (known.tls_key and not known.tls_cert):
        parser.error("TLS needs both --tls-ca-file and --tls-cert")
    return Arguments(**vars(known), options=tuple(word for word in options if word != "--"))
