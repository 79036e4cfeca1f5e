"""What reported optima claim, as questions for a solver that only decides."""

from fractions import Fraction

from .expressions import evaluate, number, show

COMMANDS = ("minimize", "maximize", "assert-soft")
NEAR, FAR = Fraction(1, 10**9), 10**40


def random_objectives(generator):
    commands = []
    for _ in range(generator.random.choice([1, 1, 2, 3])):
        sort = generator.random.choice(generator.sorts)
        if generator.chance(0.7):
            term = (
                generator.polynomial(sort) if generator.chance(0.6) else generator.numeric(sort, 1)
            )
            commands.append([generator.random.choice(COMMANDS[:2]), term])
            continue
        for _ in range(generator.random.randint(1, 12)):
            weight = generator.random.choice(["1", "1", "2", "7", "0.5", "0", "-3"])
            group = generator.random.choice(["a", "a", "a", "b"])
            commands.append(["assert-soft", generator.formula(0), ":weight", weight, ":id", group])
    return commands


def objectives_in(context):
    """Each as a term, and 1 if that is minimised or else -1."""
    objectives = {}
    for place, command in enumerate(context):
        if command[0] == "assert-soft":
            cost = ["ite", command[1], "0.0", number(command[3], real=True)]
            objectives.setdefault(command[5], (["+", "0.0"], 1))[0].append(cost)
        elif command[0] in COMMANDS:
            objectives[place] = (command[1], 1 if command[0] == "minimize" else -1)
    return list(objectives.values())


def _read(end):
    """The number, or None for an infinity, and whether an infinitesimal is added."""
    if "oo" in show(end):
        return None, False
    return evaluate(end, {"epsilon": ([], "0")}), "epsilon" in show(end)


def _is_number(reply):
    return not any(word in show(reply) for word in ("oo", "epsilon", "interval"))


def _compare(objective, relation, value):
    term, sign = objective
    return [relation, ["*", number(sign, real=True), ["+", "0.0", term]], number(value, real=True)]


def _claims(objective, reply):
    """Formulas, each with the answer that would refute the reply."""
    sign = objective[1]
    is_open = reply[0] == "interval"
    low, high = reply[1:][::sign] if is_open else (reply, reply)
    value, is_strict = _read(low)
    if value is not None:
        yield _compare(objective, "<=" if is_strict else "<", sign * value), "sat"
    elif not is_open:
        yield _compare(objective, "<", -FAR), "unsat"
    value, is_strict = _read(high)
    if value is not None:
        yield _compare(objective, "<=", sign * value + NEAR * is_strict), "unsat"


def questions_on(context, replies, is_box):
    """Formulas to assert too, each list with the answer that would be a failure."""
    settled = []
    for objective, entry in zip(objectives_in(context), replies[1:], strict=True):
        if "root-obj" in show(entry[-1]):
            return
        for formula, wrong in _claims(objective, entry[-1]):
            yield [*settled, formula], wrong
        if is_box:
            continue
        if not _is_number(entry[-1]):
            return
        settled.append(_compare(objective, "<=", objective[1] * _read(entry[-1])[0]))


def is_attained(context, replies, definitions, is_box):
    """Whether the model has each plain optimum; under `box`, the first."""
    pairs = list(zip(objectives_in(context), replies[1:], strict=True))
    return all(
        evaluate(term, definitions) == evaluate(entry[-1], {})
        for (term, _), entry in pairs[: 1 if is_box else None]
        if _is_number(entry[-1])
    )
