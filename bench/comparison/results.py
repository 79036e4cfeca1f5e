"""The result format: results.csv, and the journal from which an experiment resumes."""

import contextlib
import csv
import json
import os
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import get_type_hints

from . import UsageError

FORMAT = 1
SOLVED = ("sat", "unsat")
RESULTS = (*SOLVED, "unknown", "timeout", "memout", "error", "crash")


@dataclass(frozen=True)
class Row:
    file: str
    family: str
    solver: str
    seed: int
    status: str
    result: str
    wall_seconds: float
    cpu_seconds: float
    memory_mb: float
    engine: str
    model: str  # "valid", "invalid", "unconfirmed", or empty if it was not checked
    detail: str
    timeout_seconds: float
    memory_limit_mb: int
    version: str
    key: str  # equal keys mean the same program, arguments, file contents and limits

    @property
    def solved(self) -> bool:
        return self.result in SOLVED

    @property
    def par2(self) -> float:
        return self.wall_seconds if self.solved else 2 * self.timeout_seconds


COLUMNS = ["format", *(field.name for field in fields(Row))]

# A spreadsheet would run a cell that starts with one of these. The apostrophe is its own escape.
_ACTIVE = ("=", "+", "-", "@", "\t", "\r", "'")


def _to_cell(value: object) -> object:
    return "'" + value if isinstance(value, str) and value.startswith(_ACTIVE) else value


def write_atomically(path: Path, text: str) -> None:
    partial = path.with_name(f"{path.name}.{os.getpid()}.partial")
    partial.write_text(text, encoding="utf-8", newline="")
    partial.replace(path)


def write_results(folder: Path, rows: list[Row]) -> None:
    partial = folder / "results.csv.partial"
    with partial.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(COLUMNS)
        writer.writerows([FORMAT, *map(_to_cell, asdict(row).values())] for row in rows)
    partial.replace(folder / "results.csv")


def _from_cells(cells: dict[str, str]) -> Row:
    if None in cells or None in cells.values():
        raise ValueError("the row does not have the header's number of cells")
    if cells["format"] != str(FORMAT):
        raise ValueError(
            f"format {cells['format']} is unknown to this release, which reads {FORMAT}"
        )
    if cells["result"] not in RESULTS:
        raise ValueError(f"'{cells['result']}' is not a result")
    kinds = get_type_hints(Row)
    return Row(**{name: kind(cells[name].removeprefix("'")) for name, kind in kinds.items()})


def read_results(folder: Path) -> list[Row]:
    path = folder if folder.is_file() else folder / "results.csv"
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            reader = csv.DictReader(file)
            missing = [column for column in COLUMNS if column not in (reader.fieldnames or [])]
            try:
                if missing:
                    raise ValueError(f"the header has no column '{missing[0]}'")
                return [_from_cells(cells) for cells in reader]
            except (ValueError, csv.Error) as error:
                raise UsageError(f"{path}, line {reader.line_num}: {error}") from error
    except (OSError, UnicodeError) as error:
        raise UsageError(f"{path}: {getattr(error, 'strerror', None) or error}") from error


def append_to_journal(folder: Path, name: str, row: Row) -> None:
    """Each writer has a file of its own, because appending is not atomic on shared file systems."""
    (folder / "journal").mkdir(exist_ok=True)
    with (folder / "journal" / f"{name}.jsonl").open("a", encoding="utf-8") as file:
        # The line break comes first, so a line that was cut off spoils no other.
        file.write("\n" + json.dumps({"format": FORMAT, **asdict(row)}))


def known_results(folder: Path) -> dict[str, Row]:
    """Every finished run that the folder holds, by key."""
    rows = read_results(folder) if (folder / "results.csv").exists() else []
    for path in sorted(folder.glob("journal/*.jsonl")):
        for line in path.read_text(encoding="utf-8", errors="replace").splitlines():
            with contextlib.suppress(ValueError, TypeError, KeyError):
                entry = json.loads(line)
                if entry.pop("format") == FORMAT:
                    rows.append(Row(**entry))
    return {row.key: row for row in rows}
