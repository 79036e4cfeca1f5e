"""Small Farkas systems, as termination provers write them: templates with tiny coefficients and a
free constant, and blocks of multipliers that are private to each."""

from .expressions import number


class FarkasSystem:
    def __init__(self, random, sort):
        self.random, self.sort = random, sort
        self.commands, self.values = [], {}
        self.width = random.randint(2, 4)
        self.templates = [self.template() for _ in range(random.randint(1, 3))]

    def constant(self, value):
        return number(value, self.sort == "Real")

    def unknown(self, value):
        name = f"u{len(self.values)}"
        self.values[name] = value
        self.commands.append(["declare-const", name, self.sort])
        return name

    def coefficient(self):
        radius = self.random.choice([1, 1, 1, 2, 9])
        name = self.unknown(self.random.randint(-radius, radius))
        self.commands.append(
            ["assert", ["<=", self.constant(-radius), name, self.constant(radius)]]
        )
        return name

    def template(self):
        coefficients = [self.coefficient() for _ in range(self.width - 1)]
        return [*coefficients, self.unknown(self.random.randint(-30, 30))]

    def row(self, template_chance):
        """Its entries are names or numbers."""
        if self.random.random() < template_chance:
            return self.random.choice(self.templates)
        return [self.random.choice([-3, -1, -1, 0, 0, 1, 1, 2]) for _ in range(self.width)]

    def term(self, entry):
        return entry if entry in self.values else self.constant(entry)

    def block(self, holds):
        """A sum of premises is the conclusion. If it `holds`, it does at the planted values."""
        premises = [self.row(0.4) for _ in range(self.random.randint(1, 3))]
        multipliers = [self.unknown(self.random.choice([0, 1, 1, 2, 5])) for _ in premises]
        rows = [[">=", one, self.constant(0)] for one in multipliers if self.random.random() < 0.85]
        for place, goal in enumerate(self.row(0.7)):
            pairs = [(one, row[place]) for one, row in zip(multipliers, premises, strict=True)]
            gap = sum(self.values[one] * self.values.get(entry, entry) for one, entry in pairs)
            gap -= self.values.get(goal, goal)
            gap -= 0 if holds else self.random.choice([0, 0, 1, 2, -1, gap])
            total = ["+", *(["*", one, self.term(entry)] for one, entry in pairs)]
            relation = "=" if place < self.width - 1 else self.random.choice(["<=", "<=", "="])
            rows.append([relation, total, ["+", self.term(goal), self.constant(gap)]])
        return ["and", *rows]

    def add_mirror_image(self):
        """The assertions again, with two templates exchanged and new multipliers."""
        first, second = self.templates[:2]
        assertions = [command for command in self.commands if command[0] == "assert"]
        images = {name: name for template in self.templates for name in template}
        images |= dict(zip(first + second, second + first, strict=True))
        images |= {name: self.unknown(0) for name in list(self.values) if name not in images}

        def mirror(term):
            return images.get(term, term) if isinstance(term, str) else list(map(mirror, term))

        self.commands += map(mirror, assertions)

    def script(self, plants):
        for _ in range(self.random.randint(2, 7)):
            blocks = [self.block(False) for _ in range(self.random.choice([0, 1, 1, 2]))]
            blocks.append(self.block(plants))
            self.random.shuffle(blocks)
            self.commands.append(["assert", ["or", *blocks]])
        if not plants and len(self.templates) > 1 and self.random.random() < 0.5:
            self.add_mirror_image()
        return [*self.commands, ["check-sat"]]
