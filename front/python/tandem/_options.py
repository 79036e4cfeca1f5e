"""Options under z3py's names, and the functions that set them for all solvers."""

import re
from collections.abc import Sequence

from ._errors import TandemError, UnsupportedError
from ._session import Session
from ._settings import settings
from ._smtlib import Names, quoted

_PRECISION = ("precision", "pp.decimal_precision")
_DECIMAL = ("rational_to_decimal", "pp.decimal")
_SYNONYMS = {"opt.priority": "priority", "max_memory": "memory"}
# Besides those that the library knows as such. They shape z3py's lines, or choose its engines.
_ONLY_TUNES_Z3 = re.compile(
    r"max_(args|lines|depth|visited|width|indent)|html_mode|(arith|core|parallel)\..*(?<!seed)|enable_.*"
    r"|(maxsat|optsmt)_engine|solver2_.*|phase_selection|relevancy|mbqi|ematching|logic|ctrl_c"
    r"|(cardinality|pb|qi)\..*|restart(\.(?!max).*|_.*)?|phase|case_split|macro_finder|randomize"
    r"|local_search|warning|type_check|well_sorted_check"
)


def _own_name(name: object) -> str:
    plain = str(name).removeprefix(":").lower()
    return _SYNONYMS.get(plain, plain)


def _as_text(arguments: Sequence[object], keywords: dict[str, object]) -> dict[str, str]:
    if len(arguments) % 2:
        raise TandemError("each option needs a name and a value")
    return {
        _own_name(name): str(
            int(value) if isinstance(value, float) and value.is_integer() else value
        ).lower()
        for name, value in [*zip(arguments[::2], arguments[1::2], strict=True), *keywords.items()]
    }


def option_pairs(arguments: Sequence[object], keywords: dict[str, object]) -> dict[str, str]:
    """From names and values in turn, and from keywords. It leaves out what only tunes Z3."""
    pairs = _as_text(arguments, keywords).items()
    return {name: value for name, value in pairs if not _ONLY_TUNES_Z3.fullmatch(name)}


def set_option(*arguments: object, **keywords: object) -> None:
    """Sets `precision` and `rational_to_decimal` for printing, or an option of all solvers.

    An option holds from each solver's next check on, unless that solver has set it itself.
    """
    for name, value in option_pairs(arguments, keywords).items():
        if name in _PRECISION:
            if not value.isdecimal():
                raise TandemError(f"option '{name}' takes a whole number, not '{value[:80]}'")
            settings.precision = int(value)
        elif name in _DECIMAL:
            settings.rational_to_decimal = value == "true"
        else:
            Session(Names()).set_option(name, value)
            settings.options.pop(name, None)  # Of two names for one option, the later counts.
            settings.options[name] = value
    settings.as_given |= _as_text(arguments, keywords)


set_param = set_option


def get_param(name: str) -> str:
    """What set_option was last given for this name, or else the value that a new solver has."""
    name = _own_name(name)
    if name in _PRECISION:
        return str(settings.precision)
    if name in _DECIMAL:
        return str(settings.rational_to_decimal).lower()
    if name in settings.as_given:
        return settings.as_given[name]
    session = Session(Names())
    for pair in settings.options.items():
        session.set_option(*pair)
    value = session.run(f"(get-option :{name})").strip() if quoted(name) == name else "unsupported"
    if value == "unsupported":
        raise UnsupportedError(f"the option '{name[:80]}' is not supported")
    return value


def reset_params() -> None:
    """Takes back the options that set_option has given to all solvers."""
    settings.options.clear()
    settings.as_given.clear()
