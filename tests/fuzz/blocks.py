"""Linear formulas in which each disjunction has real variables of its own, beside a few that all
share. Simplification eliminates such variables case by case."""

from .expressions import number


class Blocks:
    def __init__(self, random):
        self.random, self.commands = random, []
        self.shared = [self.unknown("Real") for _ in range(random.randint(1, 3))]
        self.flag = self.unknown("Bool")

    def unknown(self, sort):
        name = f"u{len(self.commands)}"
        self.commands.append(["declare-const", name, sort])
        return name

    def constant(self, choices):
        return number(self.random.choice(choices), True)

    def atom(self, variables, relations):
        chosen = self.random.sample(variables, self.random.randint(1, min(3, len(variables))))
        summands = [["*", self.constant([-2, -1, -1, 1, 1, 3]), name] for name in chosen]
        form = ["+", self.constant([0]), *summands]
        return [self.random.choice(relations), form, self.constant([-1, 0, 0, 0, 1])]

    def literal(self, variables):
        """Now and then it is of a kind from which no variable can be eliminated."""
        kind = self.random.randrange(40)
        if kind == 0:
            return self.atom(variables, ["distinct"])
        if kind == 1:
            return self.random.choice([self.flag, ["not", self.flag]])
        if kind == 2:
            branches = [self.random.choice(variables) for _ in range(2)]
            return ["<", ["ite", self.flag, *branches], self.constant([0])]
        if kind < 6:
            return ["or", *(self.atom(variables, ["<", ">="]) for _ in range(2))]
        return self.atom(variables, ["<", "<=", "=", ">=", ">"])

    def block(self, inherited):
        """Returns one of its variables, which the next block may have too."""
        own = [self.unknown("Real") for _ in range(self.random.randint(1, 4))]
        variables = [*own, *self.shared, *inherited]
        for name in own:
            for _ in range(self.random.choice([0, 1, 1, 1, 2])):
                self.commands.append(["assert", self.atom([name], [">=", ">=", ">", "<="])])
        for _ in range(self.random.choice([0, 0, 1, 2])):
            self.commands.append(["assert", self.literal(variables)])
        cases = [
            ["and", "true", *(self.literal(variables) for _ in range(self.random.randint(1, 5)))]
            for _ in range(self.random.randint(1, 4))
        ]
        self.commands.append(["assert", ["or", "false", *cases]])
        return own[0]

    def script(self):
        inherited = []
        for _ in range(self.random.randint(1, 5)):
            inherited = [self.block(inherited)] * self.random.choice([0, 0, 1])
        return [*self.commands, ["check-sat"]]
