"""Finding the SMT-LIB files below a folder, through symbolic links too."""

import re
from collections import deque
from collections.abc import Iterator
from pathlib import Path

from . import UsageError, compression, tell

_ENDINGS = tuple(f".smt2{suffix}" for suffix in ("", *compression.SUFFIXES))
_MAY_HOLD_BENCHMARKS = re.compile(r"\.(smt|smt2\.(lz4?|lzma|z|br)|zip|7z|tgz|tar(\.\w+)?)$", re.I)


def _walk(root: Path) -> Iterator[Path]:
    """Yields everything but folders. Links wait until last, so a folder keeps its real name."""
    entered: dict[Path, Path] = {}
    pending = deque([root])
    while pending:
        folder = pending.popleft()
        real = folder.resolve()
        if real in entered:
            tell(f"{folder} is the same folder as {entered[real]}, so its files count once")
        elif folder != root and any(
            inner.resolve().is_relative_to(real) for inner in (root, folder.parent)
        ):
            tell(f"{folder} is not followed, since it leads back to a folder that holds it")
        else:
            entered[real] = folder
            for path in sorted(folder.iterdir()):
                if not path.is_dir():
                    yield path
                elif path.is_symlink():
                    pending.append(path)
                else:
                    pending.appendleft(path)


def _is_benchmark(path: Path) -> bool:
    if not path.exists():
        # An editor's lock is a hidden link to nothing. Another may stand for a missing folder.
        if path.name.startswith("."):
            return False
        raise UsageError(f"{path}: the link's target {path.readlink()} is not there")
    if _MAY_HOLD_BENCHMARKS.search(path.name):
        tell(f"{path} is left out, since only .smt2 files are read")
    if not path.name.lower().endswith(_ENDINGS):
        return False
    if not path.is_file():
        raise UsageError(f"{path}: not a regular file")
    return True


def files_in(folder: Path) -> list[Path]:
    """A file stands for itself, whatever its name."""
    if folder.is_file():
        return [folder]
    if not folder.is_dir():
        raise UsageError(f"{folder}: no such file or folder")
    files = list(filter(_is_benchmark, _walk(folder)))
    if not files:
        raise UsageError(f"{folder}: no .smt2 file in this folder; unpack any archives first")
    return files
