"""Storing files so that neither an interruption nor a slip destroys one."""

import json
import os
import secrets
from pathlib import Path
from typing import Any

from . import UsageError


def write_atomically(path: Path, contents: bytes) -> None:
    """Writes a new file and renames it, so that `path` is always whole, either old or new."""
    partial = path.with_name(f".{secrets.token_hex(8)}.partial")
    try:
        with partial.open("xb") as file:
            file.write(contents)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def read_json(path: Path, known_format: int) -> Any:
    """Refuses a later release's file, which this one could only misread and then overwrite."""
    stored = json.loads(path.read_bytes())
    if stored["format"] != known_format:
        raise UsageError(
            f"{path}: format {stored['format']} is unknown to this release, "
            f"which reads {known_format}"
        )
    return stored


def require_own(path: Path, opening: bytes) -> None:
    """Refuses whatever is at `path`, unless it is empty or opens as our files of that name do."""
    if not os.path.lexists(path):
        return
    if path.is_file():
        with path.open("rb") as file:
            if opening.startswith(file.read(len(opening))):
                return
    raise UsageError(f"{path} is not this program's output; move it, or choose another folder")
