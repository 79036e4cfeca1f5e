"""report.html: one page that needs no other file and runs no script."""

import base64
import importlib.util
from html import escape

from . import summary
from .results import Row
from .summary import Table

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; margin: 2em auto; max-width: 76em;
  padding: 0 1em; color: #1a1a1a }
table { border-collapse: collapse; margin: 0 0 1.6em }
caption { text-align: left; font-weight: 600; padding-bottom: .3em; white-space: nowrap }
th, td { padding: .15em .8em; border-bottom: 1px solid #ddd; text-align: right;
  font-variant-numeric: tabular-nums }
th { border-bottom-color: #555 }
.text { text-align: left; overflow-wrap: anywhere }
.problems { background: #fde9e4 }
img { max-width: 100% }
"""

_LEGEND = """<p>Times are wall-clock seconds. <b>PAR-2</b> is the total time, an unsolved file
counting twice the limit.
<b>Unique</b> files are solved by no other solver. <b>Common s</b> is the time on
the files that all solve. The <b>virtual best</b> takes the quickest solver on each file. Only the
table of the spread uses more than the first seed.</p>"""


def _table(table: Table) -> str:
    def line(tag: str, cells: list[str]) -> str:
        is_text = [
            place < table.text_columns or name == "answered by"
            for place, name in enumerate(table.header)
        ]
        kinds = [' class="text"' * flag for flag in is_text]
        return (
            "<tr>"
            + "".join(
                f"<{tag}{kind}>{escape(cell)}</{tag}>"
                for kind, cell in zip(kinds, cells, strict=True)
            )
            + "</tr>\n"
        )

    if not table.rows:
        return ""
    kind = ' class="problems"' * (table.title == "Problems")
    body = line("th", table.header) + "".join(line("td", row) for row in table.rows)
    return f"<table{kind}><caption>{escape(table.title)}</caption>\n{body}</table>\n"


def _image(description: str, svg: bytes) -> str:
    source = "data:image/svg+xml;base64," + base64.b64encode(svg).decode()
    return f'<img alt="{escape(description)}" src="{source}">\n'


def _plots(rows: list[Row]) -> str:
    if not importlib.util.find_spec("matplotlib"):
        return "<p>The plots need matplotlib: run <code>make bench-setup</code>.</p>"
    from . import plots

    first, *others = summary.group(rows, lambda row: row.solver)
    parts = []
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


def _setup(rows: list[Row]) -> Table:
    lines = {
        (row.solver, row.version, f"{row.timeout_seconds:g}", str(row.memory_limit_mb)): None
        for row in rows
    }
    return Table(
        "Solvers and limits",
        ["solver", "version", "seconds", "MB"],
        [list(line) for line in lines],
        2,
    )


def render(rows: list[Row], missing: int) -> str:
    plain = summary.first_seed(rows)
    families = [summary.scores(title, runs) for title, runs in summary.by_family(plain).items()]
    return "".join(
        [
            '<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8">',
            f"<title>Solver comparison</title><style>{_STYLE}</style>\n",
            "<h1>Solver comparison</h1>\n",
            f'<p class="problems">Incomplete: {missing} runs are missing.</p>' * (missing > 0),
            "<p>No contradiction, invalid model or crash.</p>" * (not summary.problems(rows).rows),
            *map(_table, summary.overview(rows)),
            _LEGEND,
            _table(_setup(rows)),
            "<h2>Plots</h2>" + _plots(plain) if plain else "",
            "<h2>Families</h2>" * bool(families),
            *map(_table, [*families, summary.errors(rows)]),
            "</html>\n",
        ]
    )
