"""Changes to a certificate, together with the problem that the changed one is about.

A change to its terms alone would only fail at `input`. With the problem changed to match, it is
for the other rules to notice whenever that problem has become satisfiable.
"""

import copy
from fractions import Fraction

from .expressions import number


def _sum(operands):
    coefficients, summands = operands[::2], operands[1::2]
    if len(summands) == 1:
        return ["to_real" if coefficients[0] == "1" else "-", *summands]
    return ["+" if coefficients[1] == "1" else "-", *summands]


def problem_of(certificate, declarations):
    """Asserts what the certificate takes as input, as far as SMT-LIB can say that term for term."""
    terms, commands = {}, list(declarations)

    def term(word):
        return ["not", terms[word[1:]]] if word.startswith("-") else terms[word]

    for head, name, *rest in certificate[2:]:
        if head == "input":
            commands.append(["assert", term(rest[0])])
        if head != "term":
            continue
        operator, *operands = rest
        if operator in ("symbol", "true"):
            terms[name] = operands[0] if operands else "true"
        elif operator == "number":
            terms[name] = number(Fraction(*map(int, operands)))
        elif operator == "+":
            terms[name] = _sum([*map(term, operands)])
        else:
            operator = {"floor": ["to_int"], "apply": [], "int^": ["^"]}.get(operator, [operator])
            terms[name] = [*operator, *map(term, operands)]
    return [*commands, ["check-sat"]]


def _places(expression):
    for place, part in enumerate(expression):
        if isinstance(part, list):
            yield from _places(part)
        elif part.lstrip("-").isdigit():
            yield expression, place


def _change_term(line, chance):
    operator = line[2]
    if operator == "number":
        line[3] = str(int(line[3]) + chance.choice([-2, -1, 1, 2]))
    elif operator in ("<=", "=") and chance.random() < 0.5:
        line[2] = "=" if operator == "<=" else "<="
    elif operator in ("and", "xor"):
        place = chance.randrange(3, len(line))
        line[place] = str(-int(line[place]))
    elif operator in ("<=", "ite", "div", "mod", "/"):
        line[-2:] = line[:-3:-1]


def _change_step(line, chance):
    expression, place = chance.choice([*_places(line)][1:] or [(line, 1)])
    value = int(expression[place])
    expression[place : place + 1] = chance.choice([[], [str(-value)], [str(value - 1)], ["0"]])


def forge(certificate, chance):
    """One term is changed, and in every other forgery a step too."""
    forgery = copy.deepcopy(certificate)
    terms = [
        line for line in forgery[2:] if line[0] == "term" and line[2] not in ("symbol", "true")
    ]
    steps = [
        line for line in forgery[2:] if line[0] in ("rup", "sum", "equate", "define", "modulo")
    ]
    if terms:
        _change_term(chance.choice(terms), chance)
    if chance.random() < 0.5:
        _change_step(chance.choice(steps), chance)
    return forgery
