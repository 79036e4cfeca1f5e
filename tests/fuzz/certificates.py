"""Asks tandem-check about what Tandem has printed."""

import subprocess
import tempfile

from .expressions import show

EXIT_CODES = {"valid": 0, "invalid": 1, "holey": 3}


def check(checker, problem, evidence, *flags):
    """The checker's words, from a run that did not fail."""
    with tempfile.NamedTemporaryFile("w", suffix=".smt2") as file:
        file.write(problem)
        file.flush()
        reply = subprocess.run(
            [checker, *flags, file.name, "-"],
            input=evidence,
            capture_output=True,
            text=True,
            timeout=120,
            check=False,
        )
    words = reply.stdout.split() or [""]
    words[0] = words[0].rstrip(":")
    if reply.stderr or EXIT_CODES.get(words[0]) != reply.returncode:
        return ["failed", reply.stdout, reply.stderr[:1500]]
    return words


def verdict_on(checker, commands, number, reply):
    """Such as "valid models", "holey certificates (mcsat)", or a complaint."""
    what = "certificates" if reply[:1] == ["tandem-certificate"] else "models"
    verdict, *rest = check(
        checker, "\n".join(map(show, commands)), show(reply), f"--check={number}"
    )
    if verdict == "valid":
        return f"valid {what}"
    if verdict == "holey":
        return f"holey {what} ({' '.join(word for word in rest if not word.isdigit())})"
    return f"rejected {what}: {verdict} {' '.join(rest)}"
