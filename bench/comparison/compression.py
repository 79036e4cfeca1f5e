"""Reading a benchmark that may be compressed."""

from pathlib import Path

from . import UsageError

SUFFIXES = (".gz", ".bz2", ".xz", ".zst")


def read_unpacked(path: Path) -> bytes:
    # This import waits until the scripts have entered the environment that has the package.
    from xopen import xopen

    try:
        # With threads, xopen starts other programs, and overlooks that a zstd file is cut off.
        # Only the program xz reads on after the padding between two of its streams.
        with xopen(path, "rb", threads=int(path.suffix.lower() == ".xz")) as file:
            return file.read()
    # The libraries behind xopen have no common class of errors.
    except Exception as error:
        cause = getattr(error, "strerror", None) or f"the file is corrupt or cut off ({error})"
        raise UsageError(f"{path}: {cause}") from error
