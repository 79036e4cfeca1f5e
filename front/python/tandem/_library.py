"""The functions of tandem.h."""

import ctypes
import re
from ctypes import CFUNCTYPE, POINTER, c_bool, c_char_p, c_int, c_size_t, c_uint, c_uint64, c_void_p
from pathlib import Path

Writer = CFUNCTYPE(c_bool, c_void_p, c_void_p, c_size_t)
Listener = CFUNCTYPE(None, c_void_p, c_void_p)


class Command(ctypes.Structure):
    """TandemCommand."""

    _fields_ = (
        ("kind", c_uint),
        ("expression", c_uint64),
        ("weight", c_uint64),
        ("name", c_char_p),
        ("value", c_char_p),
    )


class ExpressionParts(ctypes.Structure):
    """TandemExpressionParts."""

    _fields_ = (
        ("kind", c_uint),
        ("term", c_uint64),
        ("sort", c_uint),
        ("operation", c_uint),
        ("function", c_uint64),
        ("text", c_char_p),
        ("arguments", POINTER(c_uint64)),
        ("count", c_size_t),
    )


class SortParts(ctypes.Structure):
    """TandemSortParts."""

    _fields_ = (("name", c_char_p), ("index", c_uint), ("element", c_uint))


_PACKAGES = {"libflint": "libflint-dev", "libgmp": "libgmp-dev", "libstdc++": "libstdc++6"}

_TERMS = c_char_p  # packed
# The result, and the parameters that follow the solver.
_SIGNATURES: dict[str, list[type | None]] = {
    "delete": [None],
    "error": [c_char_p],
    "variable": [c_uint64, c_uint, c_char_p],
    "boolean": [c_uint64, c_bool],
    "integer": [c_uint64, ctypes.c_int64],
    "number": [c_uint64, c_char_p],
    "apply": [c_uint64, c_int, _TERMS, c_size_t],
    "forall": [c_uint64, _TERMS, c_size_t, c_uint64],
    "exists": [c_uint64, _TERMS, c_size_t, c_uint64],
    "sort": [c_uint, c_char_p],
    "array_sort": [c_uint, c_uint, c_uint],
    "constant_array": [c_uint64, c_uint, c_uint64],
    "function": [c_uint64, c_char_p, POINTER(c_uint), c_size_t, c_uint],
    "call": [c_uint64, c_uint64, _TERMS, c_size_t],
    "assert": [c_bool, c_uint64],
    "push": [c_bool],
    "pop": [c_bool],
    "minimize": [c_int, c_uint64],
    "maximize": [c_int, c_uint64],
    "assert_soft": [c_int, c_uint64, c_uint64, c_char_p],
    "lower": [c_char_p, c_int],
    "upper": [c_char_p, c_int],
    "listen": [c_bool, Listener, c_void_p],
    "check": [c_int, _TERMS, c_size_t],
    "value": [c_char_p, c_uint64],
    "core": [POINTER(c_uint64), POINTER(c_size_t)],
    "certificate": [c_bool, Writer, c_void_p],
    "reason_unknown": [c_char_p],
    "statistics": [c_char_p],
    "interrupt": [c_bool],
    "run": [c_bool, c_char_p, POINTER(c_char_p)],
    "parse": [POINTER(Command), c_char_p, c_size_t, POINTER(c_size_t)],
    "expression_parts": [c_bool, c_uint64, POINTER(ExpressionParts)],
    "sort_parts": [c_bool, c_uint, POINTER(SortParts)],
}


def describe_failure(message: str) -> str:
    """Turns what the loader says into advice."""
    missing = re.match(r"(lib[\w+]+)\.so[.\d]*(?=: cannot open)", message)
    if not missing or missing[1] not in _PACKAGES:
        return f"Tandem's library cannot be loaded: {message}"
    return (
        f"Tandem needs {missing[0]} from the system. On Debian or Ubuntu, run"
        f" 'apt-get install {_PACKAGES[missing[1]]}'. If that has another version,"
        " install tandem-smt from its source."
    )


def _load() -> ctypes.CDLL:
    try:
        loaded = ctypes.CDLL(str(Path(__file__).with_name("libtandem.so.0")))
    except OSError as error:
        raise ImportError(describe_failure(str(error))) from error
    for name, (result, *parameters) in _SIGNATURES.items():
        function = getattr(loaded, f"tandem_{name}")
        function.restype, function.argtypes = result, [c_void_p, *parameters]
    loaded.tandem_new.restype, loaded.tandem_version.restype = c_void_p, c_char_p
    return loaded


library = _load()
