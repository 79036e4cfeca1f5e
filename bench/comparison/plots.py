"""Cactus and scatter plots as SVG."""

import io

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .results import Row
from .summary import group, virtual_best

_SHORTEST = 0.001
# Okabe and Ito's colours, which stay apart for colour-blind readers.
_COLOURS = ["#D55E00", "#0072B2", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
_LINE_STYLES = ["-", "--", "-."]
# Names are shown as they are, never as TeX.
_SETTINGS = {
    "text.parse_math": False,
    "svg.hashsalt": "compare",
    "font.size": 9,
    "svg.fonttype": "none",
}


def _axes(title: str, width: float) -> tuple[Figure, Axes]:
    matplotlib.rcParams.update(_SETTINGS)  # type: ignore[arg-type,unused-ignore]
    figure = Figure(figsize=(width, 3.8), layout="constrained")
    axes = figure.subplots()
    axes.set_title(title)
    axes.grid(color="#e4e4e4")
    axes.set_axisbelow(True)
    axes.set_yscale("log")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_formatter("")
    return figure, axes


def _svg(figure: Figure) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None})
    return buffer.getvalue()


def cactus(title: str, rows: list[Row]) -> bytes:
    figure, axes = _axes(title, 5.4)
    curves = group(rows, lambda row: row.solver)
    styles = [
        (_COLOURS[i % len(_COLOURS)], _LINE_STYLES[i // len(_COLOURS) % len(_LINE_STYLES)])
        for i in range(len(curves))
    ]
    if len(curves) > 1:
        curves["virtual best"] = virtual_best(rows)
    lines, labels = [], []
    for (solver, runs), (colour, style) in zip(
        curves.items(), [*styles, ("#888888", ":")], strict=False
    ):
        times = sorted(max(row.wall_seconds, _SHORTEST) for row in runs if row.solved)
        marker = "." if len(times) < 30 else ""
        lines += axes.plot(
            range(1, len(times) + 1), times, color=colour, linestyle=style, marker=marker
        )
        labels.append(f"{solver} ({len(times)})")
    axes.set(
        xlabel="files solved",
        ylabel="seconds for each",
        xlim=(0, None),
        ylim=(_SHORTEST / 1.2, 1.2 * rows[0].timeout_seconds),
    )
    axes.locator_params(axis="x", integer=True)
    axes.legend(lines, labels, loc="upper left")
    return _svg(figure)


def scatter(title: str, rows: list[Row], first: str, second: str) -> bytes:
    """Files below the diagonal are quicker with `first`. Unsolved ones pass the dashes."""
    figure, axes = _axes(title, 4.2)
    limit = rows[0].timeout_seconds
    seconds = {
        (row.solver, row.file): max(row.wall_seconds, _SHORTEST) if row.solved else 1.6 * limit
        for row in rows
    }
    for answer, colour, marker in [("sat", _COLOURS[1], "o"), ("unsat", _COLOURS[0], "x")]:
        files = sorted(
            {row.file for row in rows if row.result == answer and row.solver in (first, second)}
        )
        files = [file for file in files if (first, file) in seconds and (second, file) in seconds]
        axes.scatter(
            [seconds[second, file] for file in files],
            [seconds[first, file] for file in files],
            s=14,
            color=colour,
            marker=marker,
            alpha=0.7,
            linewidths=0.9,
            label=answer,
        )
    span = (_SHORTEST / 1.2, 2.4 * limit)
    axes.plot(span, span, color="#888888", linewidth=0.8)
    axes.axhline(limit, color="#888888", linewidth=0.8, linestyle="--")
    axes.axvline(limit, color="#888888", linewidth=0.8, linestyle="--")
    axes.set(
        xscale="log", xlim=span, ylim=span, xlabel=f"{second}, seconds", ylabel=f"{first}, seconds"
    )
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter("")
    axes.legend(loc="upper left")
    return _svg(figure)
