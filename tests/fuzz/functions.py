"""The declared sorts and functions of a random script, and a planted meaning for each."""

ELEMENTS = ["U", "V"]


class Functions:
    def __init__(self, generator):
        self.generator, self.random = generator, generator.random
        self.declared = []  # name, domain, range

    def constant(self, sort):
        if sort in self.generator.arrays.sorts:
            return self.generator.arrays.constant(sort)
        if sort in ELEMENTS:
            return f"{sort}!val!{self.random.randrange(3)}"
        return (
            self.random.choice(["true", "false"])
            if sort == "Bool"
            else self.generator.constant(sort)
        )

    def sort_declarations(self):
        commands = [["declare-sort", sort, "0"] for sort in ELEMENTS]
        for sort in ELEMENTS:
            commands += self.generator.several(lambda sort=sort: self.generator.declare(sort), 2, 4)
        return commands

    def declare(self):
        sorts = ["U", "U", "V", "Bool", *self.generator.sorts * 3 * self.generator.has_arithmetic]
        sorts += [*self.generator.arrays.sorts] * 3
        domain = self.generator.several(lambda: self.random.choice(sorts), 1, 2)
        name, result = self.generator.fresh("g"), self.random.choice([*sorts, domain[0]])
        body = self.constant(result)
        for _ in range(3):
            place = self.random.randrange(len(domain))
            body = [
                "ite",
                ["=", f"p{place}", self.constant(domain[place])],
                self.constant(result),
                body,
            ]
        self.generator.planted[name] = (["p0", "p1"][: len(domain)], body)
        self.declared.append((name, domain, result))
        return ["declare-fun", name, domain, result]

    def application(self, sort, depth):
        """None if no function has this range."""
        fitting = [one for one in self.declared if one[2] == sort]
        if not fitting:
            return None
        name, domain, _ = self.random.choice(fitting)
        return [name, *(self.term(one, depth - 1) for one in domain)]

    def term(self, sort, depth):
        generator = self.generator
        if depth >= 0 and generator.chance(0.45) and (term := self.application(sort, depth)):
            return term
        arrays = generator.arrays
        if (
            depth >= 0
            and arrays.sorts
            and generator.chance(0.3)
            and (term := arrays.read(sort, depth - 1))
        ):
            return term
        if depth >= 0 and sort in arrays.sorts and generator.chance(0.5):
            return arrays.built(sort, depth)
        if depth > 0 and generator.chance(0.1):
            return [
                "ite",
                self.atom(0) if self.declared else self.term("Bool", 0),
                self.term(sort, depth - 1),
                self.term(sort, depth - 1),
            ]
        name = self.random.choice(generator.names[sort])
        if sort not in generator.sorts or generator.chance(0.6):
            return name
        return self.random.choice([generator.constant(sort), ["+", name, generator.constant(sort)]])

    def atom(self, depth=1):
        _, domain, result = self.random.choice(self.declared)
        sort = self.random.choice([result, result, *domain])
        if sort == "Bool":
            return self.term(sort, depth)
        relations = ["=", "=", "distinct", *["<="] * (sort in self.generator.sorts)]
        return [self.random.choice(relations), self.term(sort, depth), self.term(sort, depth)]

    def clause(self):
        return ["or", *self.generator.several(self.atom, 1, 2)]
