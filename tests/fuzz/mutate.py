"""Changes to a real benchmark that keep its status."""

import random

from .expressions import TOKEN

_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "distinct"}
_COMMUTATIVE = ("and", "or", "+", "*", "=", "distinct")


def _rewrite(parts, chance):
    """`parts` are the texts inside one pair of parentheses."""
    head, arguments = parts[0], parts[1:]
    if head in _COMMUTATIVE and chance.random() < 0.3:
        chance.shuffle(arguments)
    if head in _OPPOSITES and len(arguments) == 2 and chance.random() < 0.2:
        return f"(not ({_OPPOSITES[head]} {' '.join(arguments)}))"
    if head in ("<", "<=", ">", ">=") and len(arguments) == 2 and chance.random() < 0.2:
        factor = chance.randint(2, 5)
        return f"({head} {' '.join(f'(* {factor} {one})' for one in arguments)})"
    return f"({' '.join([head, *arguments])})"


def mutate(text, seed):
    """Renames the variables, reorders assertions and arguments, and restates relations."""
    chance, names, stack = random.Random(seed), {}, [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            parts = stack.pop()
            stack[-1].append(_rewrite(parts, chance) if parts else "()")
        elif not token.startswith(";"):
            if stack[-1] in (["declare-fun"], ["declare-const"]):
                names[token.strip("|")] = f"v{chance.getrandbits(60)}"
            stack[-1].append(names.get(token.strip("|"), token))
    commands = stack[0][: stack[0].index("(check-sat)")]
    assertions = [one for one in commands if one.startswith("(assert")]
    if not any(":named" in one for one in assertions):
        chance.shuffle(assertions)
    others = [one for one in commands if not one.startswith(("(assert", "(set-info"))]
    return "\n".join([*others, *assertions, "(check-sat)\n"])
