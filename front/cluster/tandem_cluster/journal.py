"""The checkpoint: a folder with a journal of what the tasks have found, and their certificates.

docs/cluster.md specifies it. It has only the script's own terms, so any release can resume it.
"""

import fcntl
import hashlib
import json
import os
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from .errors import ClusterError

FORMAT = 1
NAME = "journal"
Entry = dict[str, Any]
KINDS_OF_ENTRY = (
    {"check": int, "facts": list},
    {"check": int, "cube": list, "seconds": int | float, "core": list},
    {"check": int, "cube": list, "seconds": int | float, "split": list, "effort": int},
)


class CheckKey(NamedTuple):
    """Whether a command fails may depend on the limits and the release, and changes the formula."""

    number: int
    failures: int


def check_of(entry: Entry) -> CheckKey:
    return CheckKey(entry["check"], entry.get("failures", 0))


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def format_line(entry: Entry) -> bytes:
    text = json.dumps(entry).encode()
    return b"%08x %s\n" % (zlib.crc32(text), text)


def _is_well_formed(entry: Entry) -> bool:
    return any(
        all(isinstance(entry.get(key), sort) for key, sort in kind.items())
        for kind in KINDS_OF_ENTRY
    )


def _parse_line(line: bytes) -> Entry | None:
    checksum, _, text = line.rstrip(b"\r\n").partition(b" ")
    if not text.startswith(b"{") or checksum != b"%08x" % zlib.crc32(text):
        return None
    try:
        entry: Entry = json.loads(text)
    except ValueError:
        return None
    return entry


def read_entries(lines: Iterable[bytes], path: Path) -> Iterator[Entry]:
    """The header first. A last line without its end was cut off by a crash, and does not count."""
    for number, line in enumerate(lines, 1):
        if not line.endswith(b"\n") and number > 1:
            return
        entry = _parse_line(line)
        if entry is None or (number > 1 and not _is_well_formed(entry)):
            raise ClusterError(f"{path}, line {number}: damaged, or not of a checkpoint")
        if number == 1 and entry.get("tandem-checkpoint") != FORMAT:
            raise ClusterError(
                f"{path} is not in format {FORMAT}; a later release may have made it"
            )
        yield entry


def _write_whole(path: Path, data: bytes) -> None:
    draft = path.with_name(path.name + ".draft")
    try:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise ClusterError(f"cannot write {path}: {error.strerror}") from error
    finally:
        draft.unlink(missing_ok=True)


class Journal:
    """Holds the folder's lock until it is closed."""

    def __init__(self, folder: Path, script: bytes) -> None:
        self._folder, self.path = folder, folder / NAME
        self._by_check: dict[CheckKey, list[Entry]] = defaultdict(list)
        header = {"tandem-checkpoint": FORMAT, "script": _digest(script)}
        folder.mkdir(parents=True, exist_ok=True)
        self._file: BinaryIO = self.path.open("a+b", buffering=0)
        try:
            self._load(header)
        except BaseException:
            self.close()
            raise

    def _load(self, header: Entry) -> None:
        try:
            fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise ClusterError(f"another run is using the checkpoint {self._folder}") from None
        self._file.seek(0)
        text = self._file.read()
        if format_line(header).startswith(text):
            self._file.truncate(0)
            self._write(header)
            return
        first, *entries = read_entries(text.splitlines(keepends=True), self.path)
        if first.get("script") != header["script"]:
            raise ClusterError(f"the checkpoint {self._folder} belongs to another script")
        for entry in entries:
            self._by_check[check_of(entry)].append(entry)
        self._file.truncate(text.rfind(b"\n") + 1)

    def close(self) -> None:
        self._file.close()

    def take_entries(self, check: CheckKey) -> list[Entry]:
        """Those of earlier runs."""
        return self._by_check.pop(check, [])

    def _write(self, entry: Entry) -> None:
        line = format_line(entry)
        try:
            while line:
                line = line[self._file.write(line) :]
        except OSError as error:  # it must end the run, as no line may follow a torn one
            raise ClusterError(f"cannot write {self.path}: {error.strerror}") from error

    def append(self, check: CheckKey, entry: Entry) -> None:
        failures = {"failures": check.failures} if check.failures else {}
        self._write({"check": check.number, **failures, **entry})

    def _part_path(self, name: str) -> Path:
        return self._folder / f"{name}.gz"

    def add_part(self, packed: bytes) -> str:
        name = _digest(packed)
        _write_whole(self._part_path(name), packed)
        return name

    def has_part(self, name: str) -> bool:
        return self._part_path(name).is_file()

    def read_part(self, name: str) -> bytes:
        packed = self._part_path(name).read_bytes()
        if _digest(packed) != name:
            raise ClusterError(f"{self._part_path(name)} is damaged; delete it, and resume")
        return packed
