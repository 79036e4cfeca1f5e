"""Makes a failing script small."""

import time

SECONDS = 20


def _smaller_terms(term):
    """The term with one subterm replaced by an argument, or with one argument dropped."""
    if isinstance(term, str) or term[0] in ("!", "let"):
        if not isinstance(term, str):
            yield term[1] if term[0] == "!" else term[2]
        return
    yield from term[1:]
    for place in range(1, len(term)):
        if len(term) > 3:
            yield term[:place] + term[place + 1 :]
        for smaller in _smaller_terms(term[place]):
            yield [*term[:place], smaller, *term[place + 1 :]]


def _smaller_commands(command):
    yield []
    if command[0] == "assert":
        yield from ([["assert", smaller]] for smaller in _smaller_terms(command[1]))


def shrink(commands, still_fails):
    deadline, progress = time.monotonic() + SECONDS, True
    while progress:
        progress = False
        for place in reversed(range(len(commands))):
            for replacement in _smaller_commands(commands[place]):
                candidate = commands[:place] + replacement + commands[place + 1 :]
                if time.monotonic() < deadline and still_fails(candidate):
                    commands, progress = candidate, True
                    break
    return commands
