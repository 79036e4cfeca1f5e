"""Finding the files of an experiment, and their names and families."""

import hashlib
import os
import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from . import UsageError, compression, smtlib, valid_text
from .folders import files_in
from .objectives import has_objectives

_LOGIC = re.compile(r"QF_[A-Z]+|A?(UF)?(DT)?[LN](I|R|IR)A")


@dataclass(frozen=True)
class Benchmark:
    path: str
    name: str
    family: str
    digest: str
    has_objectives: bool = False
    has_misleading_commands: bool = False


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


def _read(path: Path) -> tuple[bytes, str]:
    """The script, and the digest of the unpacked file."""
    contents = compression.read_unpacked(path)
    try:
        script = smtlib.decode(contents)
    except UnicodeError as error:
        raise UsageError(
            f"{path}: not the text that its byte order mark announces ({error})"
        ) from error
    # An empty download unpacks without an error, and so does a file with a damaged later stream.
    if path.suffix.lower() in compression.SUFFIXES and b"check-sat" not in script:
        raise UsageError(f"{path}: the text has no check-sat, so the file is corrupt or cut off")
    return script, hashlib.sha256(contents).hexdigest()[:20]


def _examine(path: Path, name: str, family: str) -> Benchmark:
    """Reads the unpacked text, so that a damaged file is found before anything runs."""
    script, digest = _read(path)
    misleads = smtlib.strip_misleading(script) != script
    return Benchmark(str(path), name, family, digest, has_objectives(script), misleads)


def read_script(benchmark: Benchmark) -> bytes:
    script, digest = _read(Path(benchmark.path))
    if digest != benchmark.digest:
        raise UsageError(f"{benchmark.path} has changed since this command began; repeat it")
    return script


def _absolute(folder: Path) -> Path:
    """Links keep their names, unless `..` may follow one and so lead out of its target."""
    return Path(os.path.realpath(folder)) if ".." in folder.parts else folder.absolute()


def _sample(paths: list[Path], root: Path, size: int | None) -> set[Path]:
    """Each family's files are ordered by a hash of their path below the family's folder.

    So the choice is the same on every machine, and a larger sample holds each smaller one.
    """
    families: dict[str, list[tuple[bytes, Path]]] = defaultdict(list)
    for path in paths:
        family = family_of(path, root)
        name = os.fsencode(str(path).rpartition(f"/{family}/")[2]).partition(b".smt2")[0]
        families[family].append((hashlib.sha256(name).digest(), path))
    return {path for own in families.values() for _, path in sorted(own)[:size]}


def find_benchmarks(
    folders: list[Path], patterns: list[re.Pattern[str]], per_family: int | None = None
) -> list[Benchmark]:
    """Names are paths below the deepest folder that holds all of `folders`.

    If there are patterns, a file is taken if one of them matches its name.
    """
    folders = list(map(_absolute, folders))
    # Two of the folders may lead to one file, which then has the name that the first gives it.
    files: dict[Path, Path] = {}
    for path in (path for folder in folders for path in files_in(folder)):
        files.setdefault(path.parent.resolve() / path.name, path)
    root = Path(os.path.commonpath([one if one.is_dir() else one.parent for one in folders]))
    named = {valid_text(path.relative_to(root)): path for path in sorted(files.values())}
    for pattern in patterns:
        if not any(map(pattern.search, named)):
            raise UsageError(f"--match {pattern.pattern}: no file's name matches")
    matching = [
        path
        for name, path in named.items()
        if not patterns or any(pattern.search(name) for pattern in patterns)
    ]
    taken = _sample(matching, root, per_family)
    return [
        _examine(path, name, valid_text(family_of(path, root)))
        for name, path in named.items()
        if path in taken
    ]
