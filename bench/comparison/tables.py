"""A table of text, and its forms for the terminal, for HTML and for LaTeX."""

import re
import unicodedata
from dataclasses import dataclass
from html import escape

from .results import RESULTS, SOLVED

# These hold text although they follow the numbers.
_LAST_COLUMNS = ("answered by", "verdict")

_LATEX_ESCAPES = {
    **{special: "\\" + special for special in "#$%&_{}"},
    # After the end of a row, LaTeX would take a bracket or a star for an argument.
    **{special: "{" + special + "}" for special in "[*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
}
# The letters beyond ASCII that pdflatex has in its default fonts.
_LATEX_LETTERS = re.compile("(?![ÐÞðþ])[À-ÿ]")
_NUMBERS = re.compile(r"[-+\d., \[\]]+")
_ROWS_ON_A_PAGE = 40


def _printable(text: str) -> str:
    return "".join(one if one.isprintable() else repr(one)[1:-1] for one in text)


def _latex_text(text: str) -> str:
    escaped = "".join(
        _LATEX_ESCAPES.get(one, one)
        if one.isascii() or _LATEX_LETTERS.match(one)
        else f"(U+{ord(one):04X})"
        for one in unicodedata.normalize("NFC", _printable(text))
    )
    # Two hyphens or commas would merge into one sign.
    return re.sub(r"([-,])(?=\1)", r"\1{}", escaped)


def _latex_number(text: str) -> str:
    """A hyphen between digits marks a range, and any other is a minus."""
    if not _NUMBERS.fullmatch(text):
        return _latex_text(text)
    return "--".join(f"${part}$" for part in re.split(r"(?<=\d)-", text))


@dataclass(frozen=True)
class Table:
    title: str  # what follows a colon may change with the results; what precedes it names a file
    header: list[str]
    rows: list[list[str]]
    text_columns: int = 1  # the rest hold numbers

    def _holds_text(self, place: int) -> bool:
        return place < self.text_columns or self.header[place] in _LAST_COLUMNS

    def as_text(self) -> str:
        lines = [[_printable(cell) for cell in row] for row in [self.header, *self.rows]]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        aligned = [
            "  ".join(
                cell.ljust(width) if self._holds_text(place) else cell.rjust(width)
                for place, (cell, width) in enumerate(zip(line, widths, strict=True))
            ).rstrip()
            for line in lines
        ]
        return "\n".join([_printable(self.title), *aligned]) + "\n"

    def _html_row(self, tag: str, cells: list[str]) -> str:
        def kind(place: int, cell: str) -> str:
            if self._holds_text(place):
                return ' class="text"'
            return ' class="unsolved"' * (tag == "td" and cell in RESULTS and cell not in SOLVED)

        parts = [f"<{tag}{kind(*entry)}>{escape(entry[1])}</{tag}>" for entry in enumerate(cells)]
        return f"<tr>{''.join(parts)}</tr>\n"

    def as_html(self, classes: str) -> str:
        attribute = f' class="{classes}"' * bool(classes)
        body = "".join(self._html_row("td", row) for row in self.rows)
        return (
            f"<table{attribute}><caption>{escape(self.title)}</caption>\n"
            f"<thead>{self._html_row('th', self.header)}</thead><tbody>\n{body}</tbody></table>\n"
        )

    def _latex_row(self, cells: list[str]) -> str:
        texts = (
            _latex_text(cell) if self._holds_text(place) else _latex_number(cell)
            for place, cell in enumerate(cells)
        )
        return " & ".join(texts) + r" \\"

    def as_latex(self) -> str:
        """A fragment for \\input. The float and the caption are left to the paper."""
        is_long = len(self.rows) > _ROWS_ON_A_PAGE
        environment = "longtable" if is_long else "tabular"
        columns = "".join("rl"[self._holds_text(place)] for place in range(len(self.header)))
        lines = [
            f"% {_latex_text(self.title)}",
            rf"% Needs \usepackage{{booktabs{',longtable' * is_long}}}",
            rf"\begin{{{environment}}}{{{columns}}}",
            r"\toprule",
            " & ".join(map(_latex_text, self.header)) + r" \\",
            r"\midrule" + r"\endhead" * is_long,
            *map(self._latex_row, self.rows),
            r"\bottomrule",
            rf"\end{{{environment}}}",
        ]
        return "\n".join(lines) + "\n"
