"""Joins the certificates of the cores into one, as docs/certificate-format.md specifies."""

import gzip
import io
from collections.abc import Iterator

from .journal import Journal
from .link import ENCODING
from .tree import Core, negate

CHUNK_BYTES = 1 << 16


def _premises_first(refutation: Core) -> list[Core]:
    order: dict[Core, None] = {}
    stack = [refutation]
    while stack:
        waiting = [premise for premise in stack[-1].premises if premise not in order]
        stack += waiting
        if not waiting:
            order[stack.pop()] = None
    return list(order)


def _text_of_part(core: Core, journal: Journal) -> Iterator[str]:
    assert core.part
    with gzip.open(io.BytesIO(journal.read_part(core.part))) as text:
        while chunk := text.read(CHUNK_BYTES):
            yield chunk.decode(ENCODING)


def join(refutation: Core, journal: Journal) -> Iterator[str]:
    """The text, in pieces."""
    assert not refutation.literals
    if refutation.part:
        yield from _text_of_part(refutation, journal)
        return
    yield "(tandem-certificate 2\n"
    terms: dict[str, int] = {}  # by literal
    steps: dict[Core, int] = {}
    for step, core in enumerate(_premises_first(refutation), 1):
        steps[core] = step
        for literal in sorted(core.literals - terms.keys()):
            number = len(terms) // 2 + 1
            terms[literal], terms[negate(literal)] = number, -number
            yield f"(term {number} formula {literal})\n"
        clause = " ".join(str(-terms[literal]) for literal in sorted(core.literals))
        if core.part:
            yield f"(case {step} ({clause})\n"
            yield from _text_of_part(core, journal)
            yield ")\n"
        else:
            yield f"(rup {step} ({clause}) {steps[core.premises[0]]} {steps[core.premises[1]]})\n"
    yield ")\n"
