"""report.html: one page that needs no other file. Its script only sorts tables."""

import base64
from dataclasses import dataclass, replace
from html import escape
from pathlib import Path

from . import counters, details, summary, timing
from .baseline import LEAST_FILES, baseline_among
from .exports import Exports, read_digests, write_exports
from .origins import Origin
from .parts import Outcomes, Part, incompleteness, parts_of, problems
from .results import Row
from .tables import Table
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
img { max-width: 100%; vertical-align: top }
.counters td { white-space: nowrap }
table:not(.origin, .sortable, .problems) .text { overflow-wrap: normal }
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

_LEGEND = f"""<p>Times are seconds on the clock that Set-up names. <b>PAR-2</b> is the total time,
an unsolved file counting twice the limit. <b>Unique</b> files are solved by no other solver.
<b>Common s</b> is the time on the files that all solve. The <b>virtual best</b> takes the quickest
solver on each file. These scores and the lists of answers use the first seed.</p>
<p>The comparisons with the baseline, the effects of parts and the plots use all seeds. <b>+/-</b>
is the solver's score less the baseline's, or the score with a part less that without it. Its
<b>interval</b> is a bootstrap over at least {LEAST_FILES} files. The <b>verdict</b> is unclear
if the interval of PAR-2 holds 0.</p>"""

_PARTS = """<p class="warning">These runs differ in their limits, programs, seeds or files, so they
are scored in parts. Scores from different parts are not comparable.</p>"""

_SCATTER_LEGEND = """<p>A file below the diagonal is quicker with the solver on the vertical axis.
Beyond the dashed limit, timeouts have an edge of their own; <b>other</b> is for unknown, memout,
error and crash. The colour is the answer of the solver that has one.</p>"""


@dataclass(frozen=True)
class Choices:
    baseline: str | None = None
    has_plots: bool = True


def _table(table: Table, exports: Exports, classes: str = "") -> str:
    if not table.rows:
        return ""
    exports.add("tables", table.title.rsplit(": ", 1)[0], {".tex": table.as_latex().encode()})
    return table.as_html(classes)


def _image(title: str, files: dict[str, bytes], exports: Exports) -> str:
    exports.add("plots", title, files)
    source = "data:image/svg+xml;base64," + base64.b64encode(files[".svg"]).decode()
    return f'<img alt="{escape(title)}" src="{source}">\n'


def _plots(rows: list[Row], chosen: str | None, exports: Exports) -> str:
    # Importing matplotlib takes most of a second, which a call without plots is spared.
    from . import plots

    baseline = baseline_among(rows, chosen)
    others = [
        solver for solver in summary.group(rows, lambda row: row.solver) if solver != baseline
    ]
    parts = [_SCATTER_LEGEND] * bool(others)
    for title, runs in summary.by_logic(rows).items():
        figures = {f"Cactus {title}": plots.cactus(title, runs)} | {
            f"Scatter {title}: {other} against {baseline}": plots.scatter(
                title, runs, other, baseline
            )
            for other in others
        }
        parts.append(f"<h3>{escape(title)}</h3>")
        parts += [_image(name, plots.files_of(figure), exports) for name, figure in figures.items()]
    return "".join(parts)


def _setup(rows: list[Row], origins: dict[str, Origin], exports: Exports) -> str:
    unrecorded = sum(row.key not in origins for row in rows)
    note = f"<p>No machine, date or command is stored for {unrecorded} of the {len(rows)} runs.</p>"
    calls = [_table(table, exports, "origin") for table in details.calls(rows, origins)]
    return "".join([_table(details.setup(rows), exports), *calls, note * (unrecorded > 0)])


def _sections(
    part: Part, origins: dict[str, Origin], choices: Choices, exports: Exports
) -> dict[str, str]:
    """By heading; those with nothing to show are left out."""
    rows, plain = part.rows, summary.first_seed(part.scored)
    families = [summary.scores(title, runs) for title, runs in summary.by_family(plain).items()]
    sections = {
        "Set-up": _setup(rows, origins, exports),
        "Plots": _plots(part.scored, choices.baseline, exports)
        if plain and choices.has_plots
        else "",
        "Families": "".join(_table(table, exports) for table in families),
        "Counters": _table(counters.activity(part.scored), exports, "counters"),
        "Errors": _table(summary.errors(rows), exports),
        "Unique": _table(details.solved_by_one(plain), exports, "sortable"),
        "Files": _table(details.files(summary.first_seed(rows)), exports, "sortable files"),
    }
    return {heading: body for heading, body in sections.items() if body}


def _part(part: Part, origins: dict[str, Origin], choices: Choices, exports: Exports) -> str:
    unsolved = details.non_answers(summary.first_seed(part.scored))
    tables = [timing.diverging_times(part.rows), *part.totals(choices.baseline), unsolved]
    # These take their file names first, since a family may be called like one of them.
    totals = [_table(table, exports) for table in tables]
    sections = _sections(part, origins, choices, exports)
    warning, prefix = timing.warning(part.rows), exports.prefix
    links = "".join(f'<a href="#{prefix}{heading}">{heading}</a> ' for heading in sections)
    return "".join(
        [
            f"<nav>{links}</nav>\n",
            f'<p class="warning">{warning}</p>' * bool(warning),
            *totals,
            _LEGEND,
            *(f'<h2 id="{prefix}{name}">{name}</h2>\n{body}' for name, body in sections.items()),
        ]
    )


def _parts(
    parts: list[Part], origins: dict[str, Origin], choices: Choices, exports: Exports
) -> str:
    if len(parts) <= 1:
        return "".join(_part(part, origins, choices, exports) for part in parts)
    return _PARTS + "".join(
        f"<h1>Part {number}: {escape(part.title)}</h1>\n"
        + _part(part, origins, choices, replace(exports, prefix=f"part-{number}-"))
        for number, part in enumerate(parts, 1)
    )


def render(
    outcomes: Outcomes, missing: int, origins: dict[str, Origin], choices: Choices
) -> tuple[str, dict[str, bytes]]:
    """The page, and its plots and tables as files."""
    script = Path(__file__).with_name("sorting.js").read_text(encoding="utf-8")
    exports = Exports()
    found = _table(problems(outcomes, {}), exports, "problems")
    page = [
        f"{_OPENING}<style>{_STYLE}</style>\n<h1>Solver comparison</h1>\n",
        f'<p class="problems">{incompleteness(missing)}</p>' * (missing > 0),
        found or "<p>No contradiction, invalid model or crash.</p>",
        _parts(parts_of(outcomes), origins, choices, exports),
        f"<script>\n{script}</script></html>\n",
    ]
    return "".join(page), exports.files


def require_replaceable(folder: Path) -> None:
    require_own(folder / NAME, _OPENING.encode())
    read_digests(folder)


def write(folder: Path, page: str, files: dict[str, bytes]) -> None:
    require_replaceable(folder)
    write_atomically(folder / NAME, page.encode())
    write_exports(folder, files)
