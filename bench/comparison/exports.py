"""The report's plots and tables as files of their own, below plots/ and tables/.

exports.json lists the digests of those files. By it a later report removes what is out of date,
and spares what the user has edited or added.
"""

import hashlib
import json
import re
from dataclasses import dataclass, field
from pathlib import Path

from . import UsageError, tell
from .writing import read_json, write_atomically

_NAME = "exports.json"
_FORMAT = 1
_LONGEST_STEM = 120


@dataclass
class Exports:
    prefix: str = ""  # keeps the names of a report's parts apart
    files: dict[str, bytes] = field(default_factory=dict)  # by the path below the results

    def add(self, folder: str, title: str, by_suffix: dict[str, bytes]) -> None:
        """A name has only characters that are safe in a shell and in LaTeX."""
        words = re.findall(r"[a-z0-9_]+", f"{self.prefix} {title}".lower())
        stem = first = f"{folder}/{'-'.join(words)[:_LONGEST_STEM] or 'unnamed'}"
        number = 1
        while any(stem + suffix in self.files for suffix in by_suffix):
            number += 1
            stem = f"{first}-{number}"
        self.files.update({stem + suffix: contents for suffix, contents in by_suffix.items()})


def _digest(contents: bytes) -> str:
    return hashlib.sha256(contents).hexdigest()[:20]


def read_digests(folder: Path) -> dict[str, str]:
    path = folder / _NAME
    if not path.exists():
        return {}
    try:
        return dict(read_json(path, _FORMAT)["files"])
    except (ValueError, KeyError, TypeError) as error:
        raise UsageError(f"{path}: not a list of plots and tables ({error})") from error


def write_exports(folder: Path, files: dict[str, bytes]) -> None:
    earlier = read_digests(folder)
    for path in [*folder.glob("plots/*"), *folder.glob("tables/*")]:
        digest = earlier.get(str(path.relative_to(folder)))
        if digest and path.is_file() and digest == _digest(path.read_bytes()):
            path.unlink()
    # The list comes first, so that after an interruption every file that was written is on it.
    digests = {name: _digest(contents) for name, contents in files.items()}
    write_atomically(folder / _NAME, json.dumps({"format": _FORMAT, "files": digests}).encode())
    for name, contents in files.items():
        path = folder / name
        if path.exists():
            tell(f"{path} is not as the last report left it, and is kept; delete it for a new one")
        else:
            path.parent.mkdir(exist_ok=True)
            write_atomically(path, contents)
