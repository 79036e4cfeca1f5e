"""Runs tandem-check, and writes certificates from a notation with the terms in place.

Each line is a step without its number and outer parentheses. `[<= x 1/2]` stands for the number of
that term, and so does `[x]` or `[3]`. Inside brackets, names and numbers need none of their own.
A constant array is written as `[const (Array Int Int) 0]`.
"""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

STATUSES = {"valid": 0, "invalid": 1, "holey": 3}
OPERATORS = "and xor ite <= = + * / floor div mod ^ int^ apply true select store const diff"

DECLARATIONS = """(declare-sort U 0)
(declare-const p Bool)(declare-const q Bool)(declare-const r Bool)
(declare-const i Int)(declare-const j Int)(declare-const k Int)
(declare-const x Real)(declare-const y Real)(declare-const u U)(declare-const v U)
(declare-fun f (Int) Int)(declare-fun g (Real) Real)(declare-fun h (Int Int) Int)
(declare-fun e (Int) Int)(declare-fun b (Bool U) Bool)
"""


def certificate(steps, version=1):
    lines, numbers = [], {}

    def number_of(definition):
        if definition not in numbers:
            numbers[definition] = str(len(numbers) + 1)
            lines.append(f"(term {len(numbers)} {definition})")
        return numbers[definition]

    def operand(word):
        if word.lstrip("-").startswith("#"):
            return word.replace("#", "")
        if fraction := re.fullmatch(r"(-?\d+)(?:/(\d+))?", word):
            return number_of(f"number {fraction[1]} {fraction[2] or 1}")
        if word.startswith("-"):
            return "-" + operand(word[1:])
        return number_of(word if word == "true" else f"symbol |{word}|")

    def term(match):
        first, *rest = match[1].split()
        if not rest and first not in OPERATORS.split():
            return "#" + operand(first)
        if first == "const":
            return "#" + number_of(" ".join([first, *rest[:-1], operand(rest[-1])]))
        return "#" + number_of(" ".join([first, *map(operand, rest)]))

    count = 0
    for step in filter(str.strip, steps.splitlines()):
        while "[" in step:
            step = re.sub(r"\[([^][]*)\]", term, step)
        rule, _, rest = step.strip().replace("#", "").partition(" ")
        count += rule != "delete"
        lines.append(f"(delete {rest})" if rule == "delete" else f"({rule} {count} {rest})")
    return "\n".join([f"(tandem-certificate {version}", *lines, ")"])


def having_exactly(step, literals):
    """The step, as the first, and more steps that hold only if its clause is these literals."""
    literals, steps = list(dict.fromkeys(literals)), [step]
    for literal in literals:
        others = " ".join(other for other in literals if other != literal)
        steps.append(f"trust end ({('-' + literal).removeprefix('--')})")
        steps.append(f"rup ({others}) 1 {len(steps)}")
    return "\n".join([*steps, "trust end ()"])


@dataclass
class Checker:
    program: Path
    folder: Path
    version: int = 1

    def command(self, *arguments, **options):
        return subprocess.run(
            [self.program, *arguments], capture_output=True, timeout=120, check=False, **options
        )

    def run(self, problem, evidence, *options):
        paths = [self.folder / "problem.smt2", self.folder / "evidence"]
        for path, content in zip(paths, [problem, evidence], strict=True):
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return self.command(*options, *paths)

    def verdict(self, problem, evidence, *options):
        """The output. A sanitizer's report would come with the status of `invalid`."""
        reply = self.run(problem, evidence, *options)
        assert reply.stderr == b""
        output = reply.stdout.decode(errors="replace")
        assert reply.returncode == STATUSES[output.split("\n")[0]]
        return output

    def accepts(self, steps, problem=DECLARATIONS, *options):
        """Steps that need not end in the empty clause, which a hole then supplies."""
        output = self.verdict(
            problem, certificate(steps + "\ntrust end ()", self.version), *options
        )
        assert output == "holey\n  1 end\n"

    def rejects(self, steps, cause, problem=DECLARATIONS, *options):
        output = self.verdict(
            problem, certificate(steps + "\ntrust end ()", self.version), *options
        )
        assert output.startswith("invalid\n") and cause in output
