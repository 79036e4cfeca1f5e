"""SMT-LIB text as commands and as nested lists. Terms can be very deep, so nothing recurses."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

Term: TypeAlias = bytes | list["Term"]

# Comments, strings and quoted symbols are matched first, so that nothing is found inside them.
OPAQUE = rb';[^\r\n]*|(?:"[^"]*")+|\|[^|]*\|'
_PARENTHESIS = re.compile(OPAQUE + rb"|[()]")
_TOKEN = re.compile(_PARENTHESIS.pattern + rb'|[^\s()";|]+')


@dataclass(frozen=True)
class Command:
    name: bytes
    text: bytes
    end: int  # its place in the script

    @property
    def arguments(self) -> list[Term]:
        return next(expressions(self.text))[1:]


def _tokens(text: bytes) -> Iterator[bytes]:
    return (match[0] for match in _TOKEN.finditer(text) if not match[0].startswith(b";"))


def commands(script: bytes) -> Iterator[Command]:
    """They are not taken apart, which for a large assertion costs much time and memory."""
    start = depth = 0
    for match in _PARENTHESIS.finditer(script):
        if match[0] == b"(":
            start = start if depth else match.start()
            depth += 1
        elif match[0] == b")" and depth:
            depth -= 1
            if not depth:
                text = script[start : match.end()]
                yield Command(next(_tokens(text[1:])), text, match.end())


def expressions(text: bytes) -> Iterator[list[Term]]:
    """Each outermost parenthesised expression that is complete."""
    unclosed: list[list[Term]] = []
    for token in _tokens(text):
        if token == b"(":
            unclosed.append([])
        elif token == b")" and len(unclosed) == 1:
            yield unclosed.pop()
        elif unclosed:
            part = unclosed.pop() if token == b")" else token
            unclosed[-1].append(part)


def tokens_of(term: Term) -> Iterator[bytes]:
    pending = [term]
    while pending:
        part = pending.pop()
        if isinstance(part, bytes):
            yield part
        else:
            pending += [b")", *reversed(part), b"("]


def text_of(term: Term) -> bytes:
    pieces = [b"("]
    for token in tokens_of(term):
        pieces += [token] if pieces[-1] == b"(" or token == b")" else [b" ", token]
    return b"".join(pieces[1:])


def symbol(term: Term) -> bytes:
    """The same for |x| as for x."""
    return text_of(term).strip(b"|")
