"""The seed that a solver's command sets by itself, which overrides that of the experiment."""

import re

# As in --seed=5, --seed 5, smt.random_seed=5 and Z3's -rs:5.
_SETTING = re.compile(
    r"""(?<![^\s"'])(?:(-*(?:[\w.-]*[._-])?seed)=|(-[\w.-]*seed)\s+|(-rs):)"""
    r"""["']?(\+?\d+|\{seed\})(?![^\s"';])""",
    re.IGNORECASE,
)
_PASSES_ARGUMENTS = re.compile(r"\$\{?[@*]")


def fixed_seed(command: list[str], script_lines: list[str], has_one_seed: bool) -> int | None:
    """Reads the command, and the lines on which its wrapper scripts pass their arguments on.

    The last value of each setting holds. With `has_one_seed`, all names mean the same setting.
    """
    lines = [*filter(_PASSES_ARGUMENTS.search, script_lines), " ".join(command[1:])]
    settings = {
        "" if has_one_seed else "".join(names): value
        for line in lines
        for *names, value in _SETTING.findall(line)
    }
    values = list(settings.values())
    return int(values[-1]) if values and "{seed}" not in values else None
