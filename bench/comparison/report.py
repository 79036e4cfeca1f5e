"""report.html: one page that needs no other file. Its script only sorts tables."""

import base64
import importlib.util
from html import escape
from pathlib import Path

from . import details, summary
from .origins import Origin
from .parts import Outcomes, Part, incompleteness, parts_of, problems
from .results import RESULTS, SOLVED, Row
from .summary import Table
from .writing import require_own, write_atomically

NAME = "report.html"
_OPENING = '<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>Solver comparison</title>'

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; margin: 2em auto; max-width: 76em;
  padding: 0 1em; color: #1a1a1a }
table { border-collapse: collapse; margin: 0 0 1.6em }
caption { text-align: left; font-weight: 600; padding-bottom: .3em; white-space: nowrap }
th, td { padding: .15em .8em; border-bottom: 1px solid #ddd; text-align: right;
  font-variant-numeric: tabular-nums }
th { border-bottom-color: #555; white-space: nowrap }
td:first-child { min-width: 6em }
.text { text-align: left; overflow-wrap: anywhere }
.problems { background: #fde9e4 }
img { max-width: 100% }
nav a { margin-right: 1em }
.warning { background: #fff3cd; padding: .5em .8em }
.unsolved { color: #a33c00 }
.origin th { font-weight: inherit; border-bottom-color: #ddd }
.origin tr > :last-child { font: 13px/1.7 monospace; white-space: pre-wrap }
.origin tr > :first-child { min-width: 8em }
.sortable { font-size: 14px }
.sortable th { position: sticky; top: 0; background: #f2f2f2 }
.files td:first-child { min-width: 22em }
.sortable:not(.files) td:first-child { white-space: nowrap }
.sortable tbody tr:hover { background: #f6f6f6 }
th button { font: inherit; color: inherit; background: none; border: 0; padding: 0;
  cursor: pointer }
th button::after { content: " ↕"; color: #888 }
[aria-sort=ascending] button::after { content: " ↑"; color: inherit }
[aria-sort=descending] button::after { content: " ↓"; color: inherit }
"""

_LEGEND = """<p>Times are wall-clock seconds. <b>PAR-2</b> is the total time, an unsolved file
counting twice the limit.
<b>Unique</b> files are solved by no other solver. <b>Common s</b> is the time on
the files that all solve. The <b>virtual best</b> takes the quickest solver on each file. Scores,
plots and lists of answers use the first seed.</p>"""


_PARTS = """<p class="warning">These runs differ in their limits, programs, seeds or files, so they
are scored in parts. Scores from different parts are not comparable.</p>"""

_DIVERGENCE = """<p class="warning"><b>Wall and CPU time diverge, so compare times with care.</b>
Wall time above CPU time means that the machine was busy or the solver waited; CPU time above wall
time, that the solver used several cores.</p>"""

_SCATTER_LEGEND = """<p>A file below the diagonal is quicker with the solver on the vertical axis.
Beyond the dashed limit, timeouts have an edge of their own; <b>other</b> is for unknown, memout,
error and crash. The colour is the answer of the solver that has one.</p>"""


def _line(table: Table, tag: str, cells: list[str]) -> str:
    def kind(place: int, cell: str) -> str:
        if place < table.text_columns or table.header[place] == "answered by":
            return ' class="text"'
        return ' class="unsolved"' * (tag == "td" and cell in RESULTS and cell not in SOLVED)

    parts = [f"<{tag}{kind(*entry)}>{escape(entry[1])}</{tag}>" for entry in enumerate(cells)]
    return f"<tr>{''.join(parts)}</tr>\n"


def _table(table: Table, kind: str = "") -> str:
    if not table.rows:
        return ""
    attribute = f' class="{kind}"' * bool(kind)
    body = "".join(_line(table, "td", row) for row in table.rows)
    return (
        f"<table{attribute}><caption>{escape(table.title)}</caption>\n"
        f"<thead>{_line(table, 'th', table.header)}</thead><tbody>\n{body}</tbody></table>\n"
    )


def _image(description: str, svg: bytes) -> str:
    source = "data:image/svg+xml;base64," + base64.b64encode(svg).decode()
    return f'<img alt="{escape(description)}" src="{source}">\n'


def _plots(rows: list[Row]) -> str:
    if not importlib.util.find_spec("matplotlib"):
        return "<p>The plots need matplotlib: run <code>make bench-setup</code>.</p>"
    from . import plots

    first, *others = summary.group(rows, lambda row: row.solver)
    parts = [_SCATTER_LEGEND] * bool(others)
    for title, runs in summary.by_logic(rows).items():
        parts += [
            f"<h3>{escape(title)}</h3>",
            _image(f"Cactus plot of {title}", plots.cactus(title, runs)),
        ]
        parts += [
            _image(f"{first} against {other}", plots.scatter(title, runs, first, other))
            for other in others
        ]
    return "".join(parts)


def _setup(rows: list[Row], origins: dict[str, Origin]) -> str:
    unrecorded = sum(row.key not in origins for row in rows)
    note = f"<p>No machine, date or command is stored for {unrecorded} of the {len(rows)} runs.</p>"
    calls = [_table(table, "origin") for table in details.calls(rows, origins)]
    return "".join([_table(details.setup(rows)), *calls, note * (unrecorded > 0)])


def _sections(part: Part, origins: dict[str, Origin]) -> dict[str, str]:
    """By heading; those with nothing to show are left out."""
    rows, plain = part.rows, summary.first_seed(part.scored)
    families = [summary.scores(title, runs) for title, runs in summary.by_family(plain).items()]
    sections = {
        "Set-up": _setup(rows, origins),
        "Plots": _plots(plain) if plain else "",
        "Families": "".join(map(_table, families)),
        "Errors": _table(summary.errors(rows)),
        "Unique": _table(details.solved_by_one(plain), "sortable"),
        "Files": _table(details.files(summary.first_seed(rows)), "sortable files"),
    }
    return {heading: body for heading, body in sections.items() if body}


def _part(part: Part, origins: dict[str, Origin], suffix: str) -> str:
    """`suffix` keeps the anchors of the parts apart."""
    sections = _sections(part, origins)
    links = "".join(f'<a href="#{heading}{suffix}">{heading}</a> ' for heading in sections)
    diverging = _table(details.diverging_times(part.rows))
    return "".join(
        [
            f"<nav>{links}</nav>\n",
            _DIVERGENCE + diverging if diverging else "",
            *map(_table, summary.totals(part.scored, part.rows)),
            _table(details.non_answers(summary.first_seed(part.scored))),
            _LEGEND,
            *(f'<h2 id="{name}{suffix}">{name}</h2>\n{body}' for name, body in sections.items()),
        ]
    )


def _parts(parts: list[Part], origins: dict[str, Origin]) -> str:
    if len(parts) <= 1:
        return "".join(_part(part, origins, "") for part in parts)
    return _PARTS + "".join(
        f"<h1>Part {number}: {escape(part.title)}</h1>\n{_part(part, origins, f'-{number}')}"
        for number, part in enumerate(parts, 1)
    )


def render(outcomes: Outcomes, missing: int, origins: dict[str, Origin]) -> str:
    script = Path(__file__).with_name("sorting.js").read_text(encoding="utf-8")
    found = _table(problems(outcomes, {}), "problems")
    return "".join(
        [
            f"{_OPENING}<style>{_STYLE}</style>\n<h1>Solver comparison</h1>\n",
            f'<p class="problems">{incompleteness(missing)}</p>' * (missing > 0),
            found or "<p>No contradiction, invalid model or crash.</p>",
            _parts(parts_of(outcomes), origins),
            f"<script>\n{script}</script></html>\n",
        ]
    )


def require_replaceable(folder: Path) -> None:
    require_own(folder / NAME, _OPENING.encode())


def write(folder: Path, page: str) -> None:
    require_replaceable(folder)
    write_atomically(folder / NAME, page.encode())
