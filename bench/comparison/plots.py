"""Cactus and scatter plots as SVG and PDF. They show the runs of every seed."""

import io
import math
from collections import defaultdict
from itertools import cycle

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .results import SOLVED, Row
from .summary import group, virtual_best

Point = tuple[float, float]

_SHORTEST = 0.001
_INCHES = (3.7, 3.7)  # three plots fit across the page
_LEGEND_CHARACTERS = 52  # as many fit beside each other below a plot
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
    # Publishers refuse the default, which is Type 3.
    "pdf.fonttype": 42,
}


def _axes(title: str) -> tuple[Figure, Axes]:
    matplotlib.rcParams.update(_SETTINGS)  # type: ignore[arg-type,unused-ignore]
    figure = Figure(figsize=_INCHES)
    axes = figure.subplots()
    axes.set_title(title)
    axes.grid(color="#e4e4e4")
    axes.set_axisbelow(True)
    axes.set_yscale("log")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_formatter("")
    return figure, axes


def files_of(figure: Figure) -> dict[str, bytes]:
    """By suffix. They hold no date, so equal results give equal files."""
    box, files = figure.get_tightbbox().padded(0.08), {}
    for kind, date in (("svg", "Date"), ("pdf", "CreationDate")):
        buffer = io.BytesIO()
        figure.savefig(buffer, format=kind, bbox_inches=box, metadata={date: None, "Creator": None})
        files[f".{kind}"] = buffer.getvalue()
    return files


def _legend_below(axes: Axes, entries: list[tuple[Artist, str]], columns: int) -> None:
    """Outside the axes it covers no curve, and the saved picture grows to hold it."""
    labels = axes.xaxis.get_tightbbox()
    assert labels
    bottom = axes.transAxes.inverted().transform(labels.p0)[1]
    axes.legend(
        *zip(*entries, strict=True),
        loc="upper center",
        bbox_to_anchor=(0.5, bottom),
        ncols=columns,
        frameon=False,
        columnspacing=1,
        handletextpad=0.4,
    )


def _unit(rows: list[Row]) -> str:
    return "CPU seconds" if rows[0].clock == "cpu" else "seconds"


def _nth_seed(rows: list[Row]) -> list[list[Row]]:
    """Each solver's first seed, then its second, and so on. One with fewer seeds starts again."""
    by_solver = [
        list(group(runs, lambda row: str(row.seed)).values())
        for runs in group(rows, lambda row: row.solver).values()
    ]
    return [
        [row for seeds in by_solver for row in seeds[place % len(seeds)]]
        for place in range(max(map(len, by_solver)))
    ]


def cactus(title: str, rows: list[Row]) -> Figure:
    """Counts are means over the seeds."""
    figure, axes = _axes(title)
    styles = cycle((colour, style) for style in _LINE_STYLES for colour in _COLOURS)
    curves = [(*entry, next(styles)) for entry in group(rows, lambda row: row.solver).items()]
    if len(curves) > 1:
        best = [row for runs in _nth_seed(rows) for row in virtual_best(runs)]
        curves.append(("virtual best", best, ("#888888", ":")))
    entries: list[tuple[Artist, str]] = []
    for solver, runs, (colour, style) in curves:
        seeds = len(runs) / len({row.file for row in runs})
        times = sorted(max(row.seconds, _SHORTEST) for row in runs if row.solved)
        counts = [count / seeds for count in range(1, len(times) + 1)]
        marker = "." if len(times) < 30 else ""
        (line,) = axes.plot(counts, times, color=colour, linestyle=style, marker=marker)
        entries.append((line, f"{solver} ({round(len(times) / seeds, 1):g})"))
    axes.set(
        xlabel="files solved",
        ylabel=f"{_unit(rows)} for each",
        xlim=(0, None),
        ylim=(_SHORTEST / 1.2, 1.2 * rows[0].timeout_seconds),
    )
    axes.locator_params(axis="x", integer=True)
    longest = max(len(label) for _, label in entries)
    _legend_below(axes, entries, max(1, _LEGEND_CHARACTERS // (longest + 6)))
    return figure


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
    rounds = _nth_seed([row for row in rows if row.solver in (first, second)])
    for runs in (runs for one in rounds for runs in group(one, lambda row: row.file).values()):
        pair = [row for solver in (second, first) for row in runs if row.solver == solver]
        if len(pair) == 2:
            answer = next((row.result for row in pair if row.solved), "neither")
            kind = max(map(_kind, pair), key=["solved", "other", "timeout"].index)
            x, y = (edges.get(_kind(row), max(row.seconds, _SHORTEST)) for row in pair)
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


def _scatter_legend(axes: Axes) -> None:
    entries = [
        *((answer, _MARKERS[answer], _ANSWER_COLOURS[answer]) for answer in SOLVED),
        *((kind, _MARKERS[kind], _ANSWER_COLOURS["neither"]) for kind in ("timeout", "other")),
    ]
    _legend_below(
        axes,
        [
            (Line2D([], [], marker=marker, color=colour, linestyle="", markersize=5), label)
            for label, marker, colour in entries
        ],
        len(entries),
    )


def scatter(title: str, rows: list[Row], first: str, second: str) -> Figure:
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
    axes.set(xlabel=f"{second}, {_unit(rows)}", ylabel=f"{first}, {_unit(rows)}")
    _scatter_legend(axes)
    return figure
