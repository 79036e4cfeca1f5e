"""The little that an experiment must know about SMT-LIB text."""

import re
from collections.abc import Iterator

ANSWERS = ("sat", "unsat", "unknown")
LETTERS = {"sat": "s", "unsat": "u", "unknown": "?"}

# Comments, strings and quoted symbols are matched first, so that nothing is found inside them.
_OPAQUE = rb';[^\r\n]*|"[^"]*"|\|[^|]*\|'
_STATUS = re.compile(_OPAQUE + rb"|\(\s*set-info\s+:status\s+(\w+)\s*\)")
_STATUS_OR_VERSION = re.compile(
    _STATUS.pattern + rb'|(\(\s*set-info\s+:smt-lib-version\s+["|]?[\w.]+["|]?\s*\))'
)
_STATUS_OR_CHECK = re.compile(_STATUS.pattern + rb"|(\(\s*check-sat)")
_CHECK = re.compile(_OPAQUE + rb"|(\(\s*check-sat\s*\))")
_TOKEN = re.compile(_OPAQUE + rb'|[()]|[^\s()";|]+')


def decode(script: bytes) -> bytes:
    """Without a byte-order mark and not in UTF-16, which some solvers would refuse."""
    if script[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return script.decode("utf-16", errors="replace").encode()
    return script.removeprefix(b"\xef\xbb\xbf")


def strip_info(script: bytes) -> tuple[bytes, str]:
    """The script without :status and :smt-lib-version, and the first status that it gave.

    Yices2 refuses a version that is newer than itself, and one that is given twice.
    """
    statuses: list[str] = []

    def replace(match: re.Match[bytes]) -> bytes:
        if match[1]:
            statuses.append(match[1].decode())
        return b"" if match[1] or match[2] else match[0]

    stripped = _STATUS_OR_VERSION.sub(replace, script)
    return stripped, statuses[0] if statuses and statuses[0] in ANSWERS else "unknown"


def statuses_of_checks(script: bytes) -> list[str]:
    """A :status speaks of the next check alone."""
    statuses, status = [], "unknown"
    for given, check in _STATUS_OR_CHECK.findall(script):
        if check:
            statuses.append(status)
            status = "unknown"
        elif given.decode() in ANSWERS:
            status = given.decode()
    return statuses


def answers_in(output: bytes) -> tuple[list[str], str]:
    """The answers before the first error, and that. Later ones are about some other formula."""
    answers: list[str] = []
    for line in output.decode(errors="replace").splitlines():
        if line.startswith("(error"):
            return answers, line[:200]
        if line.strip() in (*ANSWERS, "timeout"):
            answers.append(line.strip())
    return answers, ""


def letters(answers: list[str]) -> str:
    return "".join(LETTERS.get(answer, "?") for answer in answers)


def before_first_check(script: bytes) -> bytes:
    check = next((match for match in _CHECK.finditer(script) if match[1]), None)
    return script[: check.start()] if check else script


def expressions(text: bytes) -> Iterator[list[bytes]]:
    """The tokens of each outermost parenthesised expression."""
    tokens: list[bytes] = []
    depth = 0
    for token in _TOKEN.findall(text):
        depth += token == b"("
        if depth and not token.startswith(b";"):
            tokens.append(token)
            depth -= token == b")"
            if not depth:
                yield tokens
                tokens = []


def model_check_script(script: bytes, output: bytes) -> bytes | None:
    """A script that is sat if the printed model satisfies the first check; None without a model.

    Division by zero stays open, so the model passes if it holds for some choice of that function.
    """
    model = next((tokens for tokens in expressions(output) if tokens[1] != b"error"), None)
    if model is None:
        return None
    equations = [
        b"(assert (= %s %s))\n" % (entry[2], b" ".join(entry[6:-1]))
        for entry in expressions(b" ".join(model[1:-1]))
        if entry[1] == b"define-fun" and entry[3:5] == [b"(", b")"]
    ]
    return before_first_check(script) + b"\n" + b"".join(equations) + b"(check-sat)\n"
