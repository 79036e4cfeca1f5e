"""The environments of the scripts and of their solvers. This needs no installed package."""

import importlib.util
import os
import sys
from pathlib import Path

from . import PROJECT

_ENVIRONMENT = PROJECT / "build" / "venv"
_PACKAGES = ("matplotlib", "numpy", "psutil", "xopen")


def enter_environment() -> None:
    """Starts the script again in the environment of `make bench-setup`, if there is one."""
    is_inside = Path(sys.prefix).resolve() == _ENVIRONMENT.resolve()
    if (_ENVIRONMENT / "bench-ready").exists() and not is_inside:
        python = str(_ENVIRONMENT / "bin" / "python")
        os.execv(python, [python, *sys.argv])
    if missing := [name for name in _PACKAGES if not importlib.util.find_spec(name)]:
        print(
            f"{sys.argv[0]}: Python lacks {', '.join(missing)}; run 'make bench-setup'",
            file=sys.stderr,
        )
        sys.exit(2)


def solver_environment() -> dict[str, str]:
    """Leaves out TANDEM_OPTIONS, which would change a run without showing in its results."""
    return {name: value for name, value in os.environ.items() if name != "TANDEM_OPTIONS"}
