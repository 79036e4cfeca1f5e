"""Plots and tables as files for a paper."""

import shutil
import subprocess

import pytest
from comparison import plots, report
from comparison.tables import Table
from lab import outcomes, row

HOSTILE = "[*\\input{x}$&#^_~%<>|\"'`--\u00e9\u4e2d\n"


def test_names_stay_text_in_latex_and_numbers_get_their_signs():
    table = Table("a\nb", ["name", "+/-", "range"], [[HOSTILE, "[-1.5, +2.0]", "3-4"]])
    lines = table.as_latex().splitlines()
    assert lines[0] == r"% a\textbackslash{}nb"
    assert lines[6] == (
        r"{[}{*}\textbackslash{}input\{x\}\$\&\#\textasciicircum{}\_\textasciitilde{}\%"
        r"\textless{}\textgreater{}\textbar{}\texttt{\char34}\textquotesingle{}\textasciigrave{}"
        "-{}-\u00e9"
        r"(U+4E2D)\textbackslash{}n & $[-1.5, +2.0]$ & $3$--$4$ \\"
    )


def test_each_table_of_the_page_has_a_file_with_a_safe_name():
    rows = [row(name, "a", "sat", family=name) for name in ("../x", "X", "all", "\u4e2d")]
    page, files = report.render(outcomes(rows), 0, {}, report.Choices(has_plots=False))
    assert len(files) == page.count("<table")
    assert {f"tables/{stem}.tex" for stem in ("all", "all-2", "x", "x-2", "unnamed")} <= set(files)
    assert b"All: 4 files" in files["tables/all.tex"]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_pdflatex_accepts_every_table(tmp_path):
    rows = [row(f"{HOSTILE}{n}", solver, "sat") for n in range(50) for solver in (HOSTILE, "b")]
    _, files = report.render(outcomes(rows), 0, {}, report.Choices(has_plots=False))
    opening = rb"\documentclass{article}\usepackage{booktabs,longtable}\begin{document}"
    (tmp_path / "a.tex").write_bytes(b"\n".join([opening, *files.values(), rb"\end{document}"]))
    subprocess.run(["pdflatex", "-interaction=batchmode", "a.tex"], cwd=tmp_path, check=True)


def test_a_later_report_removes_only_its_own_files(lab):
    yes, also = lab.solver("yes", "echo sat"), lab.solver("also", "echo  sat")
    lab.compare(yes, also)
    tables = lab.out / "tables"
    shutil.copy(tables / "all.tex", tables / "mine.tex")
    (tables / "all.tex").write_text("edited")
    reply = lab.compare("--report=out", "--baseline=also")
    assert [path.name for path in tables.glob("*against*")] == ["all-against-also.tex"]
    assert ((tables / "all.tex").read_text(), (tables / "mine.tex").exists()) == ("edited", True)
    assert "all.tex is not as the last report left it" in reply.stderr


def test_the_plots_show_every_seed_and_no_legend_covers_them():
    names = [f"hybrid-no-part-{number}" for number in range(12)]
    rows = [
        row("f", name, "timeout" if seed else "sat", seed=seed) for name in names for seed in (0, 1)
    ]
    (cactus,), (scatter,) = (
        plots.cactus("All", rows).axes,
        plots.scatter("All", rows, *names[:2]).axes,
    )
    assert cactus.get_legend().get_texts()[0].get_text() == "hybrid-no-part-0 (0.5)"
    assert sum(len(points.get_offsets()) for points in scatter.collections) == 2
    for axes in (cactus, scatter):
        legend = axes.get_legend().get_window_extent()
        assert legend.y1 <= axes.xaxis.get_tightbbox().y0 < axes.get_window_extent().y0
        assert axes.figure.get_tightbbox().y0 * axes.figure.dpi <= legend.y0 + 1
