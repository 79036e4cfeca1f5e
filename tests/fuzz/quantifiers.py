"""Random scripts with quantifiers, and their judge.

Variables have so few names that they often shadow each other. In a script of the kind `bounded`,
every variable ranges over a few integers, so brute force decides it. Z3 judges the other kinds, and
is also asked whether each model satisfies the assertions.
"""

import itertools
import random
from collections import Counter

from .expressions import RANGE, definitions_in, evaluate, number

KINDS = {
    "bounded": ["Int"],
    "integers": ["Int"],
    "reals": ["Real"],
    "mixed": ["Int", "Real"],
    "products": ["Real"],
    "polynomials": ["Real"],
    "functions": ["Int"],
    "elements": ["U"],
    "axioms": ["Int", "U"],
}
NAMES = {"Bool": ["p", "q"], "Int": ["i", "j", "k"], "Real": ["x", "y", "z"], "U": ["u", "v", "w"]}
TABLES = {
    "functions": [
        ["declare-fun", "f", ["Int"], "Int"],
        ["declare-const", "a", ["Array", "Int", "Int"]],
    ],
    "elements": [["declare-fun", "g", ["U"], "U"], ["declare-fun", "r", ["U"], "Bool"]],
}
TABLES["axioms"] = [
    *TABLES["functions"],
    *TABLES["elements"],
    ["declare-fun", "h", ["Int", "Bool"], "U"],
    ["declare-fun", "s", ["U"], "Int"],
]


class Generator:
    def __init__(self, seed, kind):
        self.random, self.kind, self.sorts = random.Random(seed), kind, KINDS[kind]
        self.has_macro = False

    def pick(self, *makers):
        return self.random.choice(makers)()

    def constant(self, sort, values=range(-4, 6)):
        return number(self.random.choice(values), sort == "Real")

    def monomial(self):
        factors = self.random.choices(NAMES["Real"], k=self.random.choice([0, 0, 1, 1, 2, 2, 3]))
        return ["*", self.constant("Real", [-3, -2, -1, 1, 1, 2]), *factors]

    def lookup(self, sort, depth):
        if sort == "U":
            return ["h", self.term("Int", depth - 1), self.random.choice(NAMES["Bool"])]
        return ["s", self.term("U", depth - 1)]

    def term(self, sort, depth):
        if depth <= 0:
            return self.random.choice(NAMES[sort] + [self.constant(sort)] * (sort != "U"))

        if self.kind == "polynomials":
            return ["+", self.monomial(), self.monomial()]

        def inner():
            return self.term(sort, depth - self.random.randint(1, 2))

        shapes = [inner, inner, lambda: ["ite", self.atom(depth - 1), inner(), inner()]]
        if self.kind == "axioms":
            shapes += [lambda: self.lookup(sort, depth)] * 4
        if sort == "U":
            return self.pick(*shapes, lambda: ["g", inner()])
        shapes += [lambda: [self.random.choice("+-"), inner(), inner()]] * 3
        shapes += [lambda: ["*", self.constant(sort), inner()]] * 2
        division = self.random.choice(["div", "mod"]) if sort == "Int" else "/"
        shapes.append(lambda: [division, inner(), self.constant(sort, [-3, 2, 3, 5])])
        if self.kind in ("bounded", "products"):
            shapes += [lambda: ["*", inner(), inner()]] * 2
        if self.kind == "bounded":
            shapes.append(lambda: [division, inner(), inner()])
        if self.kind == "mixed":
            cast, other = ("to_int", "Real") if sort == "Int" else ("to_real", "Int")
            shapes += [lambda: [cast, self.term(other, depth - 1)]] * 2
        if self.kind in ("functions", "axioms"):
            shapes += [lambda: ["f", inner()], lambda: ["select", "a", inner()]] * 2
            shapes.append(lambda: ["select", ["store", "a", inner(), inner()], inner()])
        return self.pick(*shapes)

    def atom(self, depth):
        sort = self.random.choice(self.sorts)
        if self.random.random() < 0.15:
            return (
                ["r", self.term(sort, depth)] if sort == "U" else self.random.choice(NAMES["Bool"])
            )
        relations = ["=", "distinct"] + ["<", "<=", ">", ">="] * (sort != "U")
        return [self.random.choice(relations), self.term(sort, depth), self.term(sort, depth)]

    def ranges(self, names):
        limits = [
            ["<=", number(RANGE[0]), name, number(RANGE[-1])]
            for name in names
            if name in NAMES["Int"]
        ]
        return ["and", "true", *limits * (self.kind == "bounded")]

    def quantifier(self, depth):
        variables = [[name, sort] for sort in [*self.sorts, "Bool"] for name in NAMES[sort]]
        bound = self.random.sample(variables[:-1], self.random.randint(1, 2))
        binder, connective = self.random.choice([("forall", "=>"), ("exists", "and")])
        ranges = self.ranges(name for name, _ in bound)
        body = [connective, ranges, self.formula(depth - 1)]
        if self.kind == "axioms" and self.random.random() < 0.3:
            body = ["!", body, ":pattern", [self.lookup(sort, 1) for sort in self.sorts]]
        return [binder, bound, body]

    def binding(self, depth):
        sort = self.random.choice([*self.sorts, "Bool"])
        value = self.formula(depth - 1) if sort == "Bool" else self.term(sort, 1)
        return ["let", [[self.random.choice(NAMES[sort]), value]], self.formula(depth - 1)]

    def formula(self, depth):
        if depth <= 0:
            return self.atom(self.random.randint(1, 2))

        def inner():
            return self.formula(depth - self.random.randint(1, 2))

        return self.pick(
            *[lambda: self.quantifier(depth)] * 3,
            *[lambda: [self.random.choice(["and", "or"]), inner(), inner()]] * 3,
            lambda: [self.random.choice(["xor", "=>", "="]), inner(), inner()],
            lambda: ["not", inner()],
            lambda: self.binding(depth),
            lambda: ["m", self.term(self.sorts[0], 1), inner()] if self.has_macro else inner(),
        )

    def declarations(self):
        commands = [["declare-sort", "U", "0"]] * ("U" in self.sorts) + TABLES.get(self.kind, [])
        return commands + [
            ["declare-const", name, sort] for sort in [*self.sorts, "Bool"] for name in NAMES[sort]
        ]

    def script(self):
        commands = self.declarations()
        parameters = [[NAMES[sort][0], sort] for sort in (self.sorts[0], "Bool")]
        commands.append(["define-fun", "m", parameters, "Bool", self.quantifier(1)])
        self.has_macro = True
        commands.append(["assert", self.ranges(NAMES["Int"])])
        for _ in range(self.random.randint(1, 3)):
            commands.append(["assert", self.quantifier(self.random.randint(1, 4))])
        return commands


def holds(script, model):
    definitions = definitions_in(script) | model
    return all(evaluate(command[1], definitions) for command in script if command[0] == "assert")


def has_model(script):
    """It tries only the models in which a division by zero is 0."""
    domains = [[number(value) for value in RANGE]] * 3 + [["true", "false"]] * 2
    names = NAMES["Int"] + NAMES["Bool"]
    return any(
        holds(script, {name: ([], value) for name, value in zip(names, values, strict=True)})
        for values in itertools.product(*domains)
    )


def with_model(script, model):
    """The script with the model's definitions, and with the universe that the model states."""
    elements = [one[1] for one in model if one[0] == "declare-fun"]
    return [
        *(one for one in script if one[0] == "declare-sort"),
        *(["assert", one] if one[0] == "forall" else one for one in model),
        *[["assert", ["distinct", *elements]]] * (len(elements) > 1),
        *(one for one in script if not one[0].startswith("declare")),
    ]


def judge_quantified(judge, kind, seeds):
    """How often each answer came, and the scripts that got a wrong one."""
    scripts = [Generator(seed, kind).script() for seed in seeds]
    replies = judge.ask_tandem([([*script, ["check-sat"]], False) for script in scripts])
    assert not isinstance(replies, str), replies
    counts, failures, questions = Counter(replies[::4]), [], []
    for script, answer, model in zip(scripts, replies[::4], replies[1::4], strict=True):
        if answer == "unknown":
            continue
        if kind == "bounded":
            is_right = (
                holds(script, definitions_in(model)) if answer == "sat" else not has_model(script)
            )
            failures += [script] * (not is_right)
        elif answer == "sat" and ("U" not in KINDS[kind] or "forall" in (one[0] for one in model)):
            questions.append((with_model(script, model), answer))
        else:
            questions.append((script, answer))
    for (script, answer), verdict in zip(
        questions, judge.ask_z3([one for one, _ in questions]), strict=True
    ):
        counts["unconfirmed"] += verdict not in ("sat", "unsat")
        failures += [script] * ({answer, verdict} == {"sat", "unsat"})
    return counts, failures
