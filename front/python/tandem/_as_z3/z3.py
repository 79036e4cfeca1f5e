"""Tandem under the name z3. `python -m tandem` puts this folder on the search path."""

import sys
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import Any

import tandem
from tandem import _unsupported, z3util

# z3py spreads its names over these modules, and each stands for the whole package here.
_PARTS = ("z3", "z3consts", "z3core", "z3num", "z3poly", "z3printer", "z3rcf", "z3regex", "z3types")
# `from z3 import *` brings these along, and programs have come to count on that.
_STANDARD_MODULES = ("copy", "ctypes", "io", "os")

_names: dict[str, Any] = {name: getattr(tandem, name) for name in tandem.__all__}
_names |= {name: import_module(name) for name in _STANDARD_MODULES}
_util = ModuleType("z3.z3util", z3util.__doc__)
vars(_util).update(_names | {name: getattr(z3util, name) for name in z3util.__all__})
_submodules = dict.fromkeys(_PARTS, sys.modules[__name__]) | {"z3util": _util}

sys.modules.update({f"z3.{name}": module for name, module in _submodules.items()})
globals().update(_names | _submodules)
__all__ = [*_names, *_submodules]
__path__: list[str] = []  # It makes this module a package.

# In a child process this comes about when pySMT looks for Z3, which is just in time.
if find_spec("pysmt"):
    from tandem.pysmt import replace_z3

    replace_z3()


def __getattr__(name: str) -> Any:
    """Modules such as pySMT's for Z3 name builders of the C API that they may never call."""
    if not name.startswith("Z3_mk_"):
        _unsupported.refuse_name(__name__, name)
    return lambda *_: _unsupported.refuse_name(__name__, name)
