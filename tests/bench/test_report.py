"""What report.html shows, and the origins that are stored for it."""

import base64
import json
import os
import platform
import re
import shlex
import shutil
import subprocess
from datetime import datetime
from html import unescape

import pytest
from comparison import plots, report
from lab import SAT, outcomes, row

ROWS = [
    row("<b>both", "a", "sat", 10),
    row("<b>both", "</script>", "sat", 2),
    row("late", "a", "unsat", 9),
    row("late", "</script>", "timeout", 20),
    row("missing", "</script>", "error"),
    row("unsure", "a", "unknown", 0.5),
    row("unsure", "</script>", "sat", 3),
]


def cells(page, caption):
    body = page.partition(f"<caption>{caption}</caption>")[2].partition("</table>")[0]
    lines = re.findall("<tr>(.*?)</tr>", body)
    return [[unescape(cell) for cell in re.findall("<t[dh].*?>(.*?)</t", line)] for line in lines]


@pytest.fixture(scope="module")
def page():
    return report.render(outcomes(ROWS), 1, {}, report.Choices())[0]


def test_every_file_is_listed_and_names_stay_text(page):
    assert cells(page, "Answers and times") == [
        ["file", ":status", "a", "seconds", "</script>", "seconds"],
        ["<b>both", "unknown", "sat", "10.000", "sat", "2.000"],
        ["late", "unknown", "unsat", "9.000", "timeout", "20.000"],
        ["missing", "unknown", "", "", "error", "1.000"],
        ["unsure", "unknown", "unknown", "0.500", "sat", "3.000"],
    ]
    assert (page.count("</script>"), "<b>both" in page) == (1, False)


def test_files_that_one_solver_solves_are_named(page):
    assert cells(page, "Files that only one solver solves")[1:] == [
        ["</script>", "unsure", "sat", "3.000"],
        ["a", "late", "unsat", "9.000"],
    ]


def test_non_answers_are_counted_by_kind_on_the_files_that_lack_no_run(page):
    assert cells(page, "Files not solved") == [
        ["solver", "unknown", "timeout", "memout", "error", "crash"],
        ["a", "1", "0", "0", "0", "0"],
        ["</script>", "0", "1", "0", "0", "0"],
    ]


def test_only_a_wide_gap_between_wall_and_cpu_time_brings_a_warning(page):
    times = [(4, 2), (5, 0), (2, 4), (0.3, 0.01), (10, 9)]
    rows = [row(str(pair), "a", "sat", *pair) for pair in times]
    warned, _ = report.render(outcomes(rows), 0, {}, report.Choices(has_plots=False))
    assert cells(warned, "Runs whose times diverge")[1:] == [["a", "5", "2", "1", "0.70"]]
    assert ('class="warning"' in warned, 'class="warning"' in page) == (True, False)


def test_timeouts_have_their_own_edge_in_the_scatter_plot(page):
    points = plots.scatter_points(ROWS, "a", "</script>")
    ((timeout, _),), ((_, other),) = points["unsat", "timeout"], points["sat", "other"]
    assert (points["sat", "solved"], 20 < timeout < other) == ([(2, 10)], True)
    svg = base64.b64decode(re.findall('base64,(.*?)"', page)[1])
    assert svg.count(b">timeout</text>") == 3  # on both axes and in the legend


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_a_click_sorts_by_number_with_missing_runs_last(page, tmp_path):
    clicks = """<script>const table = document.querySelector(".files");
    for (const column of [3, 3, 0]) {
      table.querySelectorAll("button")[column].click();
      document.title += "|" + [...table.tBodies[0].rows].map((row) => row.cells[0].textContent);
    }</script>"""
    (tmp_path / "page.html").write_text(page + clicks)
    flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom"]
    words = ["chromium", *flags, f"--user-data-dir={tmp_path}", (tmp_path / "page.html").as_uri()]
    title = re.search("<title>(.*?)</title>", subprocess.check_output(words, text=True))[1]
    assert unescape(title).split("|")[1:] == [
        "unsure,late,<b>both,missing",
        "<b>both,late,unsure,missing",
        "<b>both,late,missing,unsure",
    ]


def test_a_later_report_shows_the_machine_the_date_and_the_commands(lab):
    solver = lab.solver("yes", "echo sat") + " '<i> $x'"
    lab.compare(solver, b"--match=easy|\xff")
    (lab.out / "report.html").unlink()
    assert lab.compare("--report=out").returncode == 0
    page = (lab.out / "report.html").read_text()
    shown = dict(cells(page, "Origin: 1 of the 1 runs"))
    assert datetime.fromisoformat(shown["date"]).tzinfo
    assert shown["machine"].startswith(platform.node())
    assert shlex.split(shown["command"])[-2:] == [solver, "--match=easy|\\xff"]
    assert shlex.split(shown["solver yes"]) == [os.fspath(lab.folder / "yes"), "<i> $x", "FILE"]
    assert "<i>" not in page


def test_resumed_and_reused_runs_keep_their_origin(lab):
    solver = lab.solver("yes", "echo sat")
    lab.compare(solver, "--out=earlier", "--jobs=1")
    lab.file("second.smt2", SAT + " ")
    lab.compare(solver, "--reuse=earlier", "--jobs=2")
    lab.compare(solver, "--jobs=3")
    calls = json.loads((lab.out / "origins.json").read_text())["calls"]
    assert [(call["command"][-1], len(call["keys"])) for call in calls] == [("1", 1), ("2", 1)]


def test_origins_may_be_absent_but_not_damaged_or_of_a_later_format(lab):
    lab.compare(lab.solver("yes", "echo sat"))
    for text, complaint in [('{"format": 2}', "format 2 is unknown"), ("[]", "not a record")]:
        (lab.out / "origins.json").write_text(text)
        reply = lab.compare("--report=out")
        assert (reply.returncode, f"origins.json: {complaint}" in reply.stderr) == (2, True)
    (lab.out / "origins.json").unlink()
    assert lab.compare("--report=out").returncode == 0
    assert "No machine, date or command is stored" in (lab.out / "report.html").read_text()
