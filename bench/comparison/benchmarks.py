"""Finding the files of an experiment, and their names and families."""

import hashlib
import os
import re
from dataclasses import dataclass
from pathlib import Path

from . import UsageError, compression, smtlib, valid_text
from .objectives import has_objectives

_LOGIC = re.compile(r"QF_[A-Z]+|A?(UF)?(DT)?[LN](I|R|IR)A")
_ENDINGS = tuple(f".smt2{suffix}" for suffix in ("", *compression.SUFFIXES))


@dataclass(frozen=True)
class Benchmark:
    path: str
    name: str
    family: str
    digest: str
    has_objectives: bool = False


def family_of(path: Path, root: Path) -> str:
    """LOGIC/family as in the official library; elsewhere, the first folder below the root."""
    folders = path.parts[:-1]
    logic = next((name for name in reversed(folders) if _LOGIC.fullmatch(name)), None)
    if logic:
        # An archive may unpack into a folder of the logic's name, which then comes twice.
        after = [name for name in folders[folders.index(logic) :] if name != logic]
        return "/".join([logic, *after[:1]])
    below = path.relative_to(root).parts[:-1]
    return below[0] if below else root.name


def _files_in(folder: Path) -> list[Path]:
    if folder.is_file():
        return [folder]
    if not folder.is_dir():
        raise UsageError(f"{folder}: no such file or folder")
    files = sorted(path for path in folder.rglob("*") if path.name.lower().endswith(_ENDINGS))
    files = [path for path in files if path.is_file()]
    if not files:
        raise UsageError(f"{folder}: no .smt2 file in this folder; unpack any archives first")
    return files


def _examine(path: Path, name: str, family: str) -> Benchmark:
    """Reads the unpacked text, so that a damaged file is found before anything runs."""
    script = compression.read_unpacked(path)
    digest = hashlib.sha256(script).hexdigest()[:20]
    return Benchmark(str(path), name, family, digest, has_objectives(smtlib.decode(script)))


def find_benchmarks(folders: list[Path], pattern: re.Pattern[str]) -> list[Benchmark]:
    """Names are paths below the deepest folder that holds all of `folders`."""
    folders = [Path(os.path.abspath(folder)) for folder in folders]
    files = sorted({path for folder in folders for path in _files_in(folder)})
    root = Path(os.path.commonpath([one if one.is_dir() else one.parent for one in folders]))
    named = {valid_text(path.relative_to(root)): path for path in files}
    benchmarks = [
        _examine(path, name, valid_text(family_of(path, root)))
        for name, path in named.items()
        if pattern.search(name)
    ]
    if not benchmarks:
        raise UsageError(f"--match {pattern.pattern}: no file's name matches")
    return benchmarks
