"""What stands behind a solver's command: the programs, scripts and libraries that it reaches."""

import os
import re
import shutil
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

# These run code that no word of their command line need name.
_LAUNCHER = re.compile(
    r"(python|pypy|perl|ruby|node|java|julia|dotnet|mono|wine|make|cargo|npx|uvx?|conda"
    r"|(micro)?mamba|nix|docker|podman|apptainer|singularity|flatpak|snap|ssh|srun|curl)[\d.]*"
)
_SHELL_SCRIPT = re.compile(r"#!\s*\S*/(env\s+)?(ba|da|k|z)?sh\b")
# A variable other than an argument, a substitution, a pattern, or a change of where names lead.
_COMPUTED_NAME = re.compile(r"\$\{?[A-Za-z_(]|`|/\S*[*?]|[*?]\S*/|\b(cd|pushd|eval)\s|PATH=")
_COMMENT = re.compile(r"(?:^|\s)#.*")
# What a script writes, such as its log, is no part of the solver.
_OUTPUTS = [
    re.compile(r"""(?:>+|\btee\s+(?:-a\s)?|\btouch\s)\s*["']?([^\s"';&|()]+)"""),
    re.compile(r"""["']([^"'\n]+)["'],\s*["'][aw]b?["']"""),
    re.compile(r"""([^\s"'=]+\.log)\b"""),
]
_WORD = re.compile(r"""[^\s"'`;&|<>(){}\[\]=,:]+""")
_QUOTED = re.compile(r""""([^"\n]*)"|'([^'\n]*)'""")
_LIBRARY = re.compile(r"=> (?!/lib|/usr/lib)(.+) \(0x")
_SHELL_BUILTINS = {"echo", "printf", "test", "true", "false", "kill"}
_LONGEST_SCRIPT = 1 << 16


@dataclass
class Reach:
    """The files that a command reaches, as far as its words and those of its scripts tell."""

    files: list[str] = field(default_factory=list)
    script_lines: list[str] = field(default_factory=list)
    is_opaque: bool = False  # it may run something that is not among the files


def _files_named(text: str, home: Path) -> list[str]:
    """Errs towards too many, which at worst repeats a run. `home` is the script's folder."""
    text = os.path.expandvars(text).replace("\\ ", "\0")
    found = [*_WORD.findall(text), *map("".join, _QUOTED.findall(text))]
    words = [os.path.expanduser(word.replace("\0", " ")) for word in found]
    ignored = _SHELL_BUILTINS | {name for output in _OUTPUTS for name in output.findall(text)}
    words = [word for word in dict.fromkeys(words) if word not in ignored]
    folders = [str(home), *(word for word in words if os.path.isdir(word))]
    paths = []
    for word in words:
        tail = re.sub(r"^(\$\w+)?/", "", word)
        paths += [word, shutil.which(word) or "", *(os.path.join(one, tail) for one in folders)]
    return [path for path in paths if _has_contents(path)]


def _has_contents(path: str) -> bool:
    return os.path.isfile(path) and os.access(path, os.R_OK) and os.path.getsize(path) > 0


def _own_libraries(program: str) -> list[str]:
    """The shared libraries that are not the system's, as a solver's own build leaves them."""
    reply = subprocess.run(["ldd", program], capture_output=True, check=False)
    return _LIBRARY.findall(os.fsdecode(reply.stdout))


def _follow(path: str, reach: Reach) -> list[str]:
    """Returns the files that this one leads to."""
    with open(path, "rb") as file:
        text = os.fsdecode(file.read(_LONGEST_SCRIPT))
    reach.is_opaque |= bool(_LAUNCHER.fullmatch(os.path.basename(path)))
    if text.startswith("\x7fELF"):
        return _own_libraries(path)
    if "\0" in text:
        return []
    code = _COMMENT.sub("", text)
    reach.script_lines += code.splitlines()
    is_other_language = text.startswith("#!") and not _SHELL_SCRIPT.match(text)
    is_cut = os.path.getsize(path) > _LONGEST_SCRIPT
    reach.is_opaque |= is_other_language or is_cut or bool(_COMPUTED_NAME.search(code))
    return _files_named(code, Path(path).resolve().parent)


def reach_of(command: list[str]) -> Reach:
    """The arguments are read like a script, since `env` or `sh -c` may run them."""
    arguments = " ".join(command[1:])
    reach = Reach(is_opaque=bool(_COMPUTED_NAME.search(arguments)))
    pending = [*filter(_has_contents, command), *_files_named(arguments, Path())]
    for path in pending:
        if not any(os.path.samefile(path, other) for other in reach.files):
            reach.files.append(os.path.abspath(path))
            pending += _follow(path, reach)
    return reach
