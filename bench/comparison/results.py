"""The result format: results.csv, and the journal from which an experiment resumes."""

import contextlib
import csv
import io
import json
from collections.abc import Collection
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import get_type_hints

from . import UsageError
from .writing import require_own, write_atomically

RESULTS_NAME = "results.csv"
SUPERSEDED_NAME = "superseded.csv"  # the rows that later runs have replaced, in the same format
_LONGEST_CELL = 1 << 30  # a script may have millions of checks
SOLVED = ("sat", "unsat")
RESULTS = (*SOLVED, "unknown", "timeout", "memout", "error", "crash")
CLOCKS = ("wall", "cpu")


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
    # With --all-checks, a letter for each check: "s", "u", or "?" for neither.
    statuses: str = ""
    answers: str = ""  # as far as the solver came
    # For a script with objectives, about its first check.
    objectives: str = ""  # the priority, and "min" or "max" for each
    intervals: str = ""  # (LOW HIGH) for each, in the solver's words
    has_model: int = 0
    # With --certify, if the last check was refuted.
    certificate: str = ""  # "valid", "holey", "invalid", or "unchecked" if the checker met a limit
    certificate_detail: str = ""  # the rest of the checker's words
    certificate_mb: float = 0
    check_seconds: float = 0
    clock: str = "wall"  # which of the two times is limited and scored
    arguments: str = ""  # the words of the solver's command after the program
    # What Tandem's --stats printed, by key. Each has a column of its own.
    counters: dict[str, str] = field(default_factory=dict, hash=False)

    @property
    def seconds(self) -> float:
        return self.cpu_seconds if self.clock == "cpu" else self.wall_seconds

    @property
    def solved(self) -> bool:
        return self.result in SOLVED

    @property
    def par2(self) -> float:
        return self.seconds if self.solved else 2 * self.timeout_seconds


_KINDS = get_type_hints(Row)
_NAMES = [column.name for column in fields(Row) if column.name != "counters"]
_COUNTER_PREFIX = "stats."
_FORMAT = 5
# The columns of each format that is read. Only the last is written.
_COLUMNS = {
    1: _NAMES[: _NAMES.index("statuses")],
    2: _NAMES[: _NAMES.index("objectives")],
    3: _NAMES[: _NAMES.index("certificate")],
    4: _NAMES[: _NAMES.index("clock")],
    _FORMAT: _NAMES,
}

# A spreadsheet would run a cell that starts with one of these. The apostrophe is its own escape.
_ACTIVE = ("=", "+", "-", "@", "\t", "\r", "'")


def _to_cell(value: object) -> object:
    return "'" + value if isinstance(value, str) and value.startswith(_ACTIVE) else value


def _record(row: Row) -> dict[str, object]:
    return {"format": _FORMAT, **{name: getattr(row, name) for name in _NAMES}}


def write_results(path: Path, rows: list[Row]) -> None:
    counters = dict.fromkeys(name for row in rows for name in row.counters)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["format", *_NAMES, *(_COUNTER_PREFIX + name for name in counters)])
    for row in rows:
        cells = [*_record(row).values(), *(row.counters.get(name, "") for name in counters)]
        writer.writerow(map(_to_cell, cells))
    write_atomically(path, text.getvalue().encode())


def _require_columns(header: Collection[str], columns: list[str]) -> None:
    for column in ["format", *columns]:
        if column not in header:
            raise ValueError(f"the header has no column '{column}'")


def _from_cells(cells: dict[str, str]) -> Row:
    if None in cells or None in cells.values():
        raise ValueError("the row does not have the header's number of cells")
    if cells["format"] not in map(str, _COLUMNS):
        raise ValueError(
            f"format {cells['format']} is unknown to this release, which reads 1 to {max(_COLUMNS)}"
        )
    columns = _COLUMNS[int(cells["format"])]
    _require_columns(cells, columns)
    if cells["result"] not in RESULTS:
        raise ValueError(f"'{cells['result']}' is not a result")
    counters = {
        name.removeprefix(_COUNTER_PREFIX): cell.removeprefix("'")
        for name, cell in cells.items()
        if name.startswith(_COUNTER_PREFIX) and cell
    }
    values = {name: _KINDS[name](cells[name].removeprefix("'")) for name in columns}
    row = Row(**values, counters=counters)
    if row.clock not in CLOCKS:
        raise ValueError(f"'{row.clock}' is not a clock")
    return row


def read_results(place: Path) -> list[Row]:
    path = place / RESULTS_NAME if place.is_dir() else place
    csv.field_size_limit(_LONGEST_CELL)
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            reader = csv.DictReader(file)
            try:
                _require_columns(reader.fieldnames or [], _COLUMNS[1])
                return [_from_cells(cells) for cells in reader]
            except (ValueError, csv.Error) as error:
                raise UsageError(f"{path}, line {reader.line_num}: {error}") from error
    except (OSError, UnicodeError) as error:
        raise UsageError(f"{path}: {getattr(error, 'strerror', None) or error}") from error


def read_if_present(path: Path) -> list[Row]:
    return read_results(path) if path.exists() else []


def require_own_results(folder: Path) -> None:
    """Refuses files of results that could not be written again without a loss."""
    for path in (folder / RESULTS_NAME, folder / SUPERSEDED_NAME):
        if not path.is_file():
            require_own(path, b"")
            continue
        read_results(path)
        with path.open(encoding="utf-8-sig", newline="") as file:
            if added := [
                name
                for name in next(csv.reader(file))
                if name not in ["format", *_NAMES] and not name.startswith(_COUNTER_PREFIX)
            ]:
                raise UsageError(
                    f"{path}: the column '{added[0]}' would be lost; "
                    "choose another --out, and name this folder with --reuse"
                )
    require_own(folder / "journal" / "local.jsonl", b'\n{"format": ')


def append_to_journal(folder: Path, name: str, row: Row) -> None:
    """Each writer has a file of its own, because appending is not atomic on shared file systems."""
    (folder / "journal").mkdir(exist_ok=True)
    with (folder / "journal" / f"{name}.jsonl").open("a", encoding="utf-8") as file:
        # The line break comes first, so a line that was cut off spoils no other.
        file.write("\n" + json.dumps(_record(row) | {"counters": row.counters}))


def known_results(folder: Path) -> dict[str, Row]:
    """Every finished run that the folder holds, by key."""
    rows = read_if_present(folder / SUPERSEDED_NAME) + read_if_present(folder / RESULTS_NAME)
    for path in sorted(folder.glob("journal/*.jsonl")):
        for line in path.read_text(encoding="utf-8", errors="replace").splitlines():
            with contextlib.suppress(ValueError, TypeError, KeyError):
                entry = json.loads(line)
                if entry.pop("format") in _COLUMNS:
                    rows.append(Row(**entry))
    return {row.key: row for row in rows}
