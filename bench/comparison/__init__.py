"""The parts of bench/compare."""

from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]


class UsageError(Exception):
    """Something that the user must put right. The message names the place and the cause."""
