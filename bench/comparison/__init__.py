"""The parts of bench/compare."""

import os
import sys
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]


class UsageError(Exception):
    """Something that the user must put right. The message names the place and the cause."""


def tell(notice: str) -> None:
    """Says on standard error where the program departs from what the user may expect."""
    print(f"note: {notice}", file=sys.stderr)


def valid_text(name: str | Path) -> str:
    """Paths and arguments need not be UTF-8, but what is stored and shown must be."""
    return os.fsencode(name).decode(errors="backslashreplace")
