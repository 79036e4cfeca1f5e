"""results.csv: one format is written, and all are read.

Each file in stored/ was written by bench/compare of the commit in its name.
"""

import csv
import json
import shutil
from pathlib import Path

import pytest
from comparison.results import known_results, read_results, write_results
from lab import row

STORED = Path(__file__).with_name("stored")
NAMES = [*(f"afa4ffc-format-{n}" for n in (1, 2, 3, 4)), "be3a912-format-1"]


def cells_in(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def is_same(old, new):
    return old == new or float(old) == float(new)


@pytest.mark.parametrize("name", NAMES)
def test_a_call_into_old_results_keeps_every_cell(lab, name):
    lab.out.mkdir()
    old = cells_in(shutil.copy(STORED / f"{name}.csv", lab.out / "results.csv"))
    assert {cells.pop("format") for cells in old} == {name[-1]}
    assert lab.compare(lab.solver("yes", "echo sat")).returncode == 0
    *kept, added = cells_in(lab.out / "results.csv")
    for before, after in zip(old, kept, strict=True):
        assert all(is_same(cell, after[column]) for column, cell in before.items())
    assert {(cells["format"], cells["clock"]) for cells in [*kept, added]} == {("5", "wall")}
    assert "tandem, z3" in lab.page()


def test_a_call_into_old_results_keeps_their_origins(lab):
    lab.out.mkdir()
    shutil.copy(STORED / "afa4ffc-origins-1.csv", lab.out / "results.csv")
    origins = Path(shutil.copy(STORED / "afa4ffc-origins-1.json", lab.out / "origins.json"))
    (old,) = json.loads(origins.read_text())["calls"]
    assert lab.compare(lab.solver("yes", "echo sat")).returncode == 0
    assert json.loads(origins.read_text())["calls"][0] == old
    assert old["command"] in lab.page()


def test_an_old_journal_is_read(tmp_path):
    (stored, *_) = read_results(STORED / "afa4ffc-format-1.csv")
    columns = list(cells_in(STORED / "afa4ffc-format-1.csv")[0])[1:]
    entry = {"format": 1} | {name: getattr(stored, name) for name in columns}
    (tmp_path / "journal").mkdir()
    (tmp_path / "journal/local.jsonl").write_text("\n" + json.dumps(entry))
    assert known_results(tmp_path) == {stored.key: stored}


@pytest.mark.parametrize(
    ("version", "complaint"), [(6, "line 2: format 6 is unknown"), (2, "no column 'statuses'")]
)
def test_a_later_or_wrong_format_is_refused(lab, version, complaint):
    lab.out.mkdir()
    text = (STORED / "afa4ffc-format-1.csv").read_text(encoding="utf-8")
    (lab.out / "results.csv").write_text(text.replace("\n1,", f"\n{version},"), encoding="utf-8")
    assert complaint in lab.compare("--report=out").stderr


def test_each_row_keeps_the_counters_that_it_has(tmp_path):
    rows = [
        row("a", "old", "sat", counters={"steps": str(2**64), "note": "=1"}),
        row("a", "new", "sat", counters={"later": "0", "steps": "-1"}, clock="cpu"),
        row("a", "peer", "sat", arguments="-x 'a b'"),
    ]
    write_results(tmp_path / "results.csv", rows)
    assert read_results(tmp_path) == rows
    assert [cells["stats.later"] for cells in cells_in(tmp_path / "results.csv")] == ["", "0", ""]
