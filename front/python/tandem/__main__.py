"""Runs a program for z3py or pySMT, unedited, with Tandem as its solver."""

import argparse
import importlib
import os
import runpy
import sys
from pathlib import Path

_AS_Z3 = str(Path(__file__).with_name("_as_z3"))  # It holds a module named z3.


def _take_the_place_of_z3() -> None:
    """The variable reaches the Python processes that the program starts.

    Programs look for their own folder in `sys.path[0]`, so that keeps its place after the import.
    """
    sys.path.insert(0, _AS_Z3)
    importlib.import_module("z3")
    if not sys.flags.safe_path:
        sys.path[:2] = sys.path[1], _AS_Z3
    inherited = os.environ.get("PYTHONPATH")
    os.environ["PYTHONPATH"] = _AS_Z3 + (os.pathsep + inherited if inherited else "")


def main() -> None:
    """Gives the program the arguments and the search path that Python itself would."""
    parser = argparse.ArgumentParser(prog="python -m tandem", description=__doc__)
    parser.add_argument("-m", action="store_true", help="run SCRIPT as a module, as python -m does")
    parser.add_argument("words", nargs=argparse.REMAINDER, metavar="SCRIPT [ARGUMENT ...]")
    arguments = parser.parse_args()
    if not arguments.words:
        parser.error("a script is needed")
    sys.argv[:], script = arguments.words, arguments.words[0]
    if not arguments.m and not os.access(script, os.R_OK):
        parser.error(f"cannot read {script}")
    if not arguments.m and not sys.flags.safe_path:
        sys.path[0] = str(Path(script).resolve().parent)
    _take_the_place_of_z3()
    if arguments.m:
        runpy.run_module(script, run_name="__main__", alter_sys=True)
    else:
        runpy.run_path(str(Path(script).absolute()), run_name="__main__")


if __name__ == "__main__":
    main()
