"""Cactus and scatter plots as SVG."""

import io
import math
from collections import defaultdict

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .results import SOLVED, Row
from .summary import group, virtual_best

Point = tuple[float, float]

_SHORTEST = 0.001
_INCHES = (3.85, 4.1)  # three plots fit across the page
# Okabe and Ito's colours, which stay apart for colour-blind readers.
_COLOURS = ["#D55E00", "#0072B2", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
_ANSWER_COLOURS = {"sat": _COLOURS[1], "unsat": _COLOURS[0], "neither": "#555555"}
_MARKERS = {"sat": "o", "unsat": "x", "timeout": "^", "other": "s"}
_LINE_STYLES = ["-", "--", "-."]
# Names are shown as they are, never as TeX.
_SETTINGS = {
    "text.parse_math": False,
    "svg.hashsalt": "compare",
    "font.size": 9,
    "svg.fonttype": "none",
}


def _axes(title: str) -> tuple[Figure, Axes]:
    matplotlib.rcParams.update(_SETTINGS)  # type: ignore[arg-type,unused-ignore]
    figure = Figure(figsize=_INCHES, layout="constrained")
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
    figure, axes = _axes(title)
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


def _edges(limit: float) -> dict[str, float]:
    """Where runs without an answer are drawn. The steps look alike whatever the limit."""
    step = max(limit / _SHORTEST, 10) ** 0.075
    return {"timeout": limit * step, "other": limit * step**2, "end": limit * step**2.7}


def _kind(row: Row) -> str:
    return "solved" if row.solved else "timeout" if row.result == "timeout" else "other"


def scatter_points(rows: list[Row], first: str, second: str) -> dict[tuple[str, str], list[Point]]:
    """By the file's answer and by how its runs ended. A timeout outranks other non-answers."""
    edges = _edges(rows[0].timeout_seconds)
    points = defaultdict(list)
    for runs in group(rows, lambda row: row.file).values():
        pair = [row for solver in (second, first) for row in runs if row.solver == solver]
        if len(pair) == 2:
            answer = next((row.result for row in pair if row.solved), "neither")
            kind = max(map(_kind, pair), key=["solved", "other", "timeout"].index)
            x, y = (edges.get(_kind(row), max(row.wall_seconds, _SHORTEST)) for row in pair)
            points[answer, kind].append((x, y))
    return dict(points)


def _draw_edges(axes: Axes, limit: float) -> None:
    edges = _edges(limit)
    span = (_SHORTEST / 1.2, edges.pop("end"))
    axes.set(xscale="log", xlim=span, ylim=span)
    axes.plot([span[0], limit], [span[0], limit], color="#888888", linewidth=0.8)
    axes.axhline(limit, color="#888888", linewidth=0.8, linestyle="--")
    axes.axvline(limit, color="#888888", linewidth=0.8, linestyle="--")
    powers = range(round(math.log10(_SHORTEST)), math.floor(math.log10(limit)) + 1)
    ticks = {f"{10.0**power:g}": 10.0**power for power in powers} | edges
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_ticks(list(ticks.values()), list(ticks))
    axes.minorticks_off()
    for label in axes.get_xticklabels()[-len(edges) :]:
        label.set_rotation(90)


def _scatter_legend(figure: Figure) -> None:
    entries = [
        *((answer, _MARKERS[answer], _ANSWER_COLOURS[answer]) for answer in SOLVED),
        *((kind, _MARKERS[kind], _ANSWER_COLOURS["neither"]) for kind in ("timeout", "other")),
    ]
    handles = [
        Line2D([], [], label=label, marker=marker, color=colour, linestyle="", markersize=5)
        for label, marker, colour in entries
    ]
    figure.legend(
        handles=handles, loc="outside lower center", ncols=4, frameon=False, handletextpad=0
    )


def scatter(title: str, rows: list[Row], first: str, second: str) -> bytes:
    """Files below the diagonal are quicker with `first`. Unsolved ones pass the dashes."""
    figure, axes = _axes(title)
    for (answer, kind), points in scatter_points(rows, first, second).items():
        axes.scatter(
            [x for x, _ in points],
            [y for _, y in points],
            s=14,
            color=_ANSWER_COLOURS[answer],
            marker=_MARKERS[answer if kind == "solved" else kind],
            alpha=0.7,
            linewidths=0.9,
        )
    _draw_edges(axes, rows[0].timeout_seconds)
    axes.set(xlabel=f"{second}, seconds", ylabel=f"{first}, seconds")
    _scatter_legend(figure)
    return _svg(figure)
