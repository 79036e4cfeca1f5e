"""The array sorts of a random script, and the terms and formulas over them."""

from .expressions import parse


class Arrays:
    def __init__(self, generator):
        self.generator, self.random = generator, generator.random
        self.sorts = {}  # by the text of each: its index and its element

    def declarations(self, elements):
        """`elements` are the declared sorts that the script has."""
        generator = self.generator
        plain = [*generator.sorts * 4, "Bool", *elements]
        commands = []
        for _ in range(self.random.choice([1, 1, 2, 3])):
            # An array made of Bool alone cannot be an index.
            keys = [one for one in self.sorts if set(one) - set("(Array Bool)")]
            index = self.random.choice(keys if keys and generator.chance(0.15) else plain)
            element = self.random.choice([*self.sorts] * 8 + plain)
            sort = f"(Array {index} {element})"
            self.sorts[sort] = (index, element)
            generator.names.setdefault(sort, [])
            commands += generator.several(lambda sort=sort: generator.declare(sort), 1, 3)
        return commands

    def filled(self, sort, element):
        return [["as", "const", parse(sort)[0]], element]

    def constant(self, sort):
        index, element = self.sorts[sort]
        constant = self.generator.functions.constant
        array = self.filled(sort, constant(element))
        for _ in range(self.random.randint(0, 3)):
            array = ["store", array, constant(index), constant(element)]
        return array

    def read(self, sort, depth):
        """None if no array has such elements."""
        fitting = [one for one, (_, element) in self.sorts.items() if element == sort]
        if not fitting:
            return None
        array, term = self.random.choice(fitting), self.generator.functions.term
        return ["select", term(array, depth), term(self.sorts[array][0], depth - 1)]

    def built(self, sort, depth):
        """A constant array or a chain of stores."""
        index, element = self.sorts[sort]
        term = self.generator.functions.term
        if self.generator.chance(0.15):
            return self.filled(sort, term(element, depth - 1))
        array = term(sort, depth - 1)
        for _ in range(self.random.choice([1, 1, 2, 4])):
            array = ["store", array, term(index, depth - 2), term(element, depth - 1)]
        return array

    def atom(self):
        array, term = self.random.choice([*self.sorts]), self.generator.functions.term
        index, element = self.sorts[array]
        sort = self.random.choice([array, array, index, element, element, element])
        relations = ["=", "=", "distinct", *["<="] * (sort in self.generator.sorts)]
        left = self.read(sort, 2) if sort == element else term(sort, 1)
        return [self.random.choice(relations), left, term(sort, self.random.randint(0, 2))]

    def clause(self):
        return ["or", *self.generator.several(self.atom, 1, self.random.choice([1, 2]))]
