"""Random scripts in every logic. A seed fixes the script."""

import random
from fractions import Fraction

from .arrays import Arrays
from .blocks import Blocks
from .expressions import definitions_in, evaluate, number
from .farkas import FarkasSystem
from .functions import ELEMENTS, Functions
from .optima import random_objectives
from .powers import Powers

LOGICS = ["QF_LIA", "QF_LRA", "QF_LIRA", "QF_NIA", "QF_NRA", "QF_NIRA", "QF_IDL", "QF_RDL"]
LOGICS += ["QF_UF", "QF_UFIDL", "QF_UFLIA", "QF_UFLRA", "QF_UFLIRA", "QF_UFNIA", "QF_UFNRA"]
# The letter A is for arrays, and E for powers with a variable exponent.
LOGICS += ["QF_ALIA", "QF_ANIA", "QF_AUFLIA", "QF_AUFLIRA", "QF_AUFNIA", "QF_EIA", "QF_AUFEIA"]
ENGINES = [
    "auto",
    "hybrid",
    "cdclt",
    "sls",
    "walksmt",
    "mcsat",
    "blast",
    "cdclt-signs",
    "benders",
    "split",
    "sweep",
    "cases",
    "cdclt-mcsat",
]
DECOMPOSING = ["benders", "split"]
PASSES = ["constant-symmetry", "units", "zero-variable", "bounds", "tables", "local-variables"]
PASSES += ["alternatives", "equations", "reads", "disjunctive", "intervals", "residues"]
RELATIONS = ["<", "<=", "<=", "=", ">=", ">=", ">"]

# Tiny budgets and intervals make rare paths run.
OPTIONS = {
    "seed": ["1", "7", "4294967295"],
    "sls": ["true", "true", "false"],
    "feedback": ["false"],
    "guided-sls": ["false"],
    "independent-sls": ["false"],
    "sls-rephase": ["false"],
    "check-lemmas": ["true"],
    "threads": ["1", "1", "1", "3"],
    "interval-moves": ["false"],
    "tie-breaking": ["false"],
    "walk-learning": ["false"],
    "walk-multiple-learning": ["false"],
    "walk-filtering": ["false"],
    "walk-drop-percent": ["0", "50"],
    "mcsat-sls": ["false"],
    "rephase": ["false"],
    "atom-phases": ["true"],
    "neighbourhoods": ["false"],
    "exact-moves": ["false"],
    "algebra": ["false"],
    "tightening": ["false"],
    "conflict-frequency": ["false"],
    "restart-conflicts": ["1", "2", "5"],
    "exact-simplex-ticks": ["0", "20"],
    "split-ticks": ["1", "3000"],
    "sharing": ["false"],
    "sls-percent": ["0", "100"],
    "sls-interval-factor": ["1"],
    "sls-steps": ["1", "30"],
    "sls-steps-change": ["0", "1"],
    "sls-steps-minimum": ["1"],
    "sls-steps-maximum": ["1", "50"],
    "sls-restart-steps": ["1", "20"],
    "difference-threshold": ["0"],
    "sls-phase-percent": ["0", "100"],
    "frequency-interval": ["1"],
}


class Generator:
    def __init__(self, seed, logics, engines, optimises):
        self.optimises = optimises
        self.random = random.Random(seed)
        self.engine = self.random.choice(engines)
        self.logic = self.random.choice([one for one in logics if self.suits(one)] or logics)
        self.non_linear = "N" in self.logic or ("E" in self.logic and self.chance(0.3))
        self.sorts = ["Int"] * ("I" in self.logic) + ["Real"] * ("R" in self.logic)
        self.has_arithmetic = bool(self.sorts)
        self.sorts = self.sorts or ["Int"]
        self.functions, self.arrays, self.powers = Functions(self), Arrays(self), Powers(self)
        self.huge = self.chance(0.15)
        self.names = {sort: [] for sort in ["Bool", "Int", "Real", *ELEMENTS]}
        self.macros = []
        self.planted = {}
        # An engine that cannot refute would only wait for its time limit on most others.
        self.plants = self.chance(
            0.9 if self.engine in ("sls", "walksmt", "blast", "sweep", "cases") else 0.25
        )
        self.counter = 0

    def suits(self, logic):
        if self.engine in ("walksmt", "cases"):
            return logic in ("QF_LRA", "QF_RDL", "QF_UFLRA")
        if self.engine in ("benders", "sweep"):
            return logic in ("QF_NIA", "QF_UFNIA", "QF_ANIA")
        return self.engine != "blast" or "R" not in logic

    def chance(self, probability):
        return self.random.random() < probability

    def fresh(self, prefix):
        self.counter += 1
        return f"{prefix}{self.counter}"

    def several(self, make, low, high):
        return [make() for _ in range(self.random.randint(low, high))]

    def value(self, sort):
        value = self.random.randint(-4, 4) if self.chance(0.8) else self.random.randint(-40, 40)
        if self.huge and self.chance(0.3):
            value += self.random.choice([-1, 1]) * 2 ** self.random.choice(
                [31, 32, 61, 62, 63, 64, 90]
            )
        return Fraction(value, self.random.choice([1, 1, 1, 2, 3, 7]) if sort == "Real" else 1)

    def constant(self, sort):
        return number(self.value(sort), sort == "Real")

    def variable(self, sort):
        if sort == "Real" and "Int" in self.sorts and self.chance(0.4):
            return ["to_real", self.variable("Int")]
        if sort == "Int" and self.powers.exponents and self.chance(0.2):
            return self.powers.term()
        if (self.functions.declared or self.arrays.sorts) and self.chance(0.25):
            return self.functions.term(sort, 0)
        return self.random.choice(self.names[sort])

    def monomial(self, sort):
        degree = self.random.choice([1, 1, 1, 2, 2, 3]) if self.non_linear else 1
        return ["*", self.constant(sort), *(self.variable(sort) for _ in range(degree))]

    def polynomial(self, sort):
        if "DL" in self.logic:
            return ["-", self.variable(sort), self.variable(sort)]
        return ["+", *self.several(lambda: self.monomial(sort), 1, 4)]

    def numeric(self, sort, depth):
        if depth <= 0:
            return self.variable(sort) if self.chance(0.7) else self.constant(sort)

        def inner():
            return self.numeric(sort, depth - self.random.randint(1, 2))

        def factor():
            return inner() if self.non_linear and self.chance(0.7) else self.constant(sort)

        shapes = [
            lambda: ["+", *self.several(inner, 1, 3)],
            lambda: ["-", *self.several(inner, 1, 3)],
            lambda: ["*", factor(), inner()],
            lambda: ["ite", self.formula(depth - 1), inner(), inner()],
            lambda: ["ite", self.formula(0), self.constant(sort), self.constant(sort)],
            lambda: self.cases(sort, depth),
            lambda: self.polynomial(sort),
            lambda: self.binding(lambda: self.numeric(sort, depth - 1), depth),
            lambda: [
                self.random.choice(["div", "mod"]) if sort == "Int" else "/",
                inner(),
                factor(),
            ],
        ]
        if sort == "Int":
            shapes.append(lambda: ["abs", inner()])
        if sort == "Int" and "Real" in self.sorts:
            shapes.append(lambda: ["to_int", self.numeric("Real", depth - 1)])
        shapes += [
            lambda name=name: [name, inner(), self.formula(0)]
            for name, result in self.macros
            if result == sort
        ]
        return self.random.choice(shapes)()

    def cases(self, sort, depth):
        """A chain of `ite` that compares one term with constants, some of them twice."""
        subject = self.numeric(sort, depth - 1)
        chain = self.random.choice([subject, self.numeric(sort, 0)])
        for _ in range(self.random.randint(2, 4)):
            condition = ["=", subject, number(self.random.randint(-1, 2), sort == "Real")]
            branch = self.numeric(sort, 0)
            if self.chance(0.7):
                chain = ["ite", condition, branch, chain]
            else:
                chain = ["ite", ["not", condition], chain, branch]
        return chain

    def binding(self, make_body, depth):
        """Binds a name that is in use already, so that shadowing is tested."""
        sort = self.random.choice([*self.sorts, "Bool"])
        value = self.formula(depth - 1) if sort == "Bool" else self.numeric(sort, depth - 1)
        return ["let", [[self.random.choice(self.names[sort]), value]], make_body()]

    def atom(self, depth):
        sort = self.random.choice(self.sorts)
        if depth <= 0:
            return [self.random.choice(RELATIONS), self.polynomial(sort), self.constant(sort)]
        if self.chance(0.05) and "Int" in self.sorts:
            if "Real" in self.sorts:
                return ["is_int", self.numeric("Real", depth)]
            return [["_", "divisible", str(self.random.randint(1, 6))], self.numeric("Int", depth)]
        operands = self.several(lambda: self.numeric(sort, depth), 2, 2 + self.chance(0.2))
        return [self.random.choice([*RELATIONS, "distinct"]), *operands]

    def formula(self, depth):
        if depth <= 0:
            return self.variable("Bool") if self.chance(0.4) else self.atom(0)

        def inner():
            return self.formula(depth - 1)

        return self.random.choice(
            [
                lambda: ["not", inner()],
                lambda: [self.random.choice(["and", "or", "or"]), *self.several(inner, 1, 3)],
                lambda: [
                    self.random.choice(["xor", "=>", "=", "distinct"]),
                    *self.several(inner, 2, 3),
                ],
                lambda: ["ite", inner(), inner(), inner()],
                lambda: self.binding(inner, depth),
                lambda: self.atom(depth - 1),
                lambda: self.atom(depth),
            ]
        )()

    def clause(self):
        literals = self.several(lambda: self.formula(0), 1, 3)
        return ["or", *(["not", one] if self.chance(0.3) else one for one in literals)]

    def bounds(self):
        sort = self.random.choice(self.sorts)
        low = self.random.randint(-5, 2)
        limits = [
            number(low, sort == "Real"),
            self.variable(sort),
            number(low + self.random.randint(0, 9), sort == "Real"),
        ]
        return ["<=", *self.random.choice([limits, limits, limits[:2], limits[1:]])]

    def farkas(self):
        """Non-negative multipliers combine rows of template coefficients into a target row."""
        sort = self.random.choice(self.sorts)
        multipliers = self.several(lambda: self.variable(sort), 2, 3)

        def entry():
            return (
                self.variable(sort) if self.non_linear and self.chance(0.4) else self.constant(sort)
            )

        rows = [
            [relation, ["+", *(["*", one, entry()] for one in multipliers)], entry()]
            for relation in ["=", "=", "<"][self.random.randint(0, 1) :]
        ]
        return ["and", *([">=", one, number(0, sort == "Real")] for one in multipliers), *rows]

    def tangency(self):
        """A repeated root, or a leading coefficient that can vanish."""
        sort = self.random.choice(self.sorts)
        base = ["-", self.variable(sort), self.numeric(sort, 0)]
        left = self.random.choice(
            [
                ["*", base, base],
                ["*", base, base, self.variable(sort)],
                ["*", base, self.monomial(sort)],
            ]
        )
        return [
            self.random.choice(RELATIONS),
            left,
            self.numeric(sort, 0) if self.chance(0.6) else number(0, sort == "Real"),
        ]

    def equations(self, sort):
        """Few different forms, so that the cases of an alternative often fix the same ones."""
        names = self.names[sort][:4]

        def form():
            first, second = self.random.choice(names), self.random.choice(names)
            return self.random.choice([first, ["-", first, second], ["+", first, first, second]])

        return ["and", *self.several(lambda: ["=", form(), self.constant(sort)], 1, 3)]

    def alternatives(self):
        sort, condition = self.random.choice(self.sorts), self.formula(0)
        first, second = self.equations(sort), self.equations(sort)
        return self.random.choice(
            [
                ["or", first, second, *self.several(lambda: self.equations(sort), 0, 3)],
                ["ite", condition, first, second],
                ["and", ["=>", condition, first], ["or", condition, second]],
            ]
        )

    def division(self):
        """Compares two divisions that share operands."""
        sort = self.sorts[0]

        def operand():
            first, second = self.variable(sort), self.variable(sort)
            return self.random.choice([first, first, ["+", first, second], ["*", first, second]])

        def divide(dividend, divisor):
            return [self.random.choice(["div", "mod"]) if sort == "Int" else "/", dividend, divisor]

        dividend, divisor = (
            operand(),
            self.random.choice([self.variable(sort), self.constant(sort)]),
        )
        other = self.random.choice(
            [operand(), ["+", dividend, divisor], divide(dividend, operand())]
        )
        relation = self.random.choice([*RELATIONS, "distinct"])
        return [relation, divide(dividend, divisor), divide(other, divisor)]

    def assertion_makers(self):
        mixed = [self.bounds, self.clause, lambda: self.formula(self.random.randint(1, 3))]
        styles = [
            mixed,
            mixed,
            [self.clause],
            [self.alternatives, self.alternatives, self.bounds, self.clause],
            [self.clause, self.bounds],
            [lambda: self.atom(0), self.bounds],
            [lambda: ["or", self.farkas(), self.farkas()], self.farkas, self.bounds],
        ]
        non_linear = [[self.tangency, self.clause], [self.division, self.bounds]]
        makers = self.random.choice(styles + non_linear * self.non_linear)
        own = [self.functions.clause] * bool(self.functions.declared)
        own += [self.arrays.clause] * 3 * bool(self.arrays.sorts)
        own += [self.powers.atom] * 2 * bool(self.powers.exponents)
        return makers * self.has_arithmetic + own * len(makers)

    def declare(self, sort):
        name = self.fresh("m" if sort in self.arrays.sorts else sort[0].lower())
        self.names[sort].append(name)
        self.planted[name] = ([], self.functions.constant(sort))
        return (
            ["declare-const", name, sort] if self.chance(0.5) else ["declare-fun", name, [], sort]
        )

    def define(self):
        sort, name = self.random.choice(self.sorts), self.fresh("f")
        parameters = [[self.names[sort][0], sort], [self.names["Bool"][0], "Bool"]]
        command = ["define-fun", name, parameters, sort, self.numeric(sort, 2)]
        self.macros.append((name, sort))
        self.planted |= definitions_in([command])
        return command

    def assertion(self, make):
        formula = make()
        if self.plants and not evaluate(formula, self.planted):
            formula = ["not", formula]
        return [
            "assert",
            ["!", formula, ":named", self.fresh("a")] if self.chance(0.15) else formula,
        ]

    def check(self):
        if self.chance(0.75):
            return ["check-sat"]
        names = self.random.sample(
            self.names["Bool"], self.random.randint(1, len(self.names["Bool"]))
        )
        return [
            "check-sat-assuming",
            [["not", name] if self.chance(0.5) else name for name in names],
        ]

    def scope(self, makers, size, depth):
        saved = {sort: list(names) for sort, names in self.names.items()}
        commands = [self.declare(self.random.choice(self.sorts))] if self.chance(0.3) else []
        commands += self.several(lambda: self.assertion(self.random.choice(makers)), 1, size)
        commands += random_objectives(self) if self.optimises and self.chance(0.8) else []
        while depth < 2 and self.chance(0.3):
            commands += [["push", "1"], *self.scope(makers, 1 + size // 2, depth + 1), ["pop", "1"]]
        commands.append(self.check())
        self.names = saved
        return commands

    def session(self, makers):
        """A long walk through scopes, with many checks, some of them cut short by a limit."""
        commands, outer = [], []
        for _ in range(self.random.choice([20, 40, 200])):
            step = self.random.random()
            if step < 0.15 or not outer:
                outer.append({sort: list(names) for sort, names in self.names.items()})
                commands.append(["push", "1"])
            elif step < 0.32:
                self.names = outer.pop()
                commands.append(["pop", "1"])
            elif step < 0.38:
                commands.append(self.declare(self.random.choice([*self.sorts, "Bool"])))
            elif step < 0.65:
                commands.append(self.assertion(self.random.choice(makers)))
            elif step < 0.68:
                commands += [["set-option", ":timeout", "1"], self.check()]
                commands.append(["set-option", ":timeout", "200"])
            else:
                commands.append(self.check())
        return commands

    def script(self, options):
        commands = [["set-option", ":engine", self.engine]]
        for name, values in OPTIONS.items() if self.chance(0.7) else []:
            commands += [["set-option", f":{name}", self.random.choice(values)]] * self.chance(0.35)
        if self.engine == "split" and self.chance(0.7):
            commands.append(["set-option", ":split-ticks", self.random.choice(["1", "3000"])])
        if self.chance(0.3):
            passes = self.random.sample(PASSES, self.random.randint(1, len(PASSES)))
            commands.append(["set-option", ":disable-passes", f'"{",".join(passes)}"'])
        commands += [["set-option", f":{name}", value] for name, value in options.items()]
        if self.optimises and self.chance(0.3):
            commands.append(["set-option", ":opt.priority", "box"])
        commands.append(["set-logic", self.logic])
        has_functions, has_arrays = "UF" in self.logic, self.logic.startswith("QF_A")
        has_powers = "E" in self.logic
        if (
            self.non_linear
            and not (has_functions or has_arrays or has_powers or self.optimises)
            and self.chance(0.6 if self.engine in DECOMPOSING else 0.1)
        ):
            return commands + FarkasSystem(self.random, self.sorts[0]).script(self.plants)
        if self.logic == "QF_LRA" and not (self.plants or self.optimises) and self.chance(0.3):
            return commands + Blocks(self.random).script()
        width = self.random.choice([2, 3, 3, 4] if self.non_linear else [2, 3, 5, 9])
        for sort in [*self.sorts, "Bool"]:
            commands += self.several(lambda sort=sort: self.declare(sort), 1 + width // 2, width)
        commands += self.functions.sort_declarations() if has_functions else []
        commands += self.arrays.declarations(ELEMENTS * has_functions) if has_arrays else []
        commands += self.several(self.functions.declare, 2, 4) if has_functions else []
        commands += self.powers.declarations() if has_powers else []
        commands += self.several(self.define, 0, 2) if self.chance(0.3) else []
        if self.engine == "auto" and not self.optimises and self.chance(0.4):
            makers = self.assertion_makers()
            commands += self.several(lambda: self.assertion(self.random.choice(makers)), 0, width)
            return commands + self.session(makers)
        return commands + self.scope(
            self.assertion_makers(), width * self.random.choice([1, 2, 3, 6]), 0
        )


def generate(seed, logics=LOGICS, engines=ENGINES, options=None, optimises=False):
    """The commands, and whether every check without assumptions is known to be satisfiable."""
    generator = Generator(seed, logics, engines, optimises)
    return generator.script(options or {}), generator.plants
