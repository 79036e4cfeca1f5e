"""What reported optima claim, as questions for a solver that only decides."""

from fractions import Fraction

from .expressions import evaluate, number, show

COMMANDS = ("minimize", "maximize", "assert-soft")
NEAR, FAR = Fraction(1, 10**9), 10**40
# Earlier objectives are held much closer to their optima than a later one is probed.
NEARER, FARTHER = Fraction(1, 10**200), 10**200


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
    """The number, or None for an infinity; and the sign of the infinity or of the infinitesimal."""
    value, raised = (
        evaluate(end, {"epsilon": ([], step), "oo": ([], step)}) for step in ("0", "1")
    )
    return None if "oo" in show(end) else value, (raised > value) - (raised < value)


def _is_number(reply):
    return not any(word in show(reply) for word in ("oo", "epsilon", "interval"))


def _compare(objective, relation, value):
    term, sign = objective
    return [relation, ["*", number(sign, real=True), ["+", "0.0", term]], number(value, real=True)]


def _reaches(objective, end, near, far):
    """That the objective is as good as this end, or within these distances of it."""
    sign = objective[1]
    value, side = _read(end)
    if value is None:
        return _compare(objective, "<", -far) if sign * side < 0 else "true"
    if sign * side < 0:
        return _compare(objective, "<", sign * value)
    return _compare(objective, "<=", sign * value + near * abs(side))


def _beats(objective, end):
    sign = objective[1]
    value, side = _read(end)
    if value is None:
        return _compare(objective, "<", FAR) if sign * side > 0 else "false"
    if sign * side < 0:
        return _compare(objective, "<", sign * value - NEAR)
    return _compare(objective, "<=" if side else "<", sign * value)


def questions_on(context, replies, is_box):
    """Formulas to assert too, each list with the answer that would be a failure."""
    settled = []
    for objective, (*_, reply) in zip(objectives_in(context), replies[1:], strict=True):
        if "root-obj" in show(reply):
            return
        is_open = reply[0] == "interval"
        low, high = reply[1:][:: objective[1]] if is_open else (reply, reply)
        if (better := _beats(objective, low)) != "false":
            yield [*settled, better], "sat"
        if (reached := _reaches(objective, high, NEAR, FAR)) != "true" or not is_open:
            yield [*settled, reached], "unsat"
        if is_box:
            continue
        if is_open:
            return
        settled.append(_reaches(objective, reply, NEARER, FARTHER))


def is_attained(context, replies, definitions, is_box):
    """Whether the model has each plain optimum; under `box`, the first."""
    pairs = list(zip(objectives_in(context), replies[1:], strict=True))
    return all(
        evaluate(term, definitions) == evaluate(entry[-1], {})
        for (term, _), entry in pairs[: 1 if is_box else None]
        if _is_number(entry[-1])
    )
