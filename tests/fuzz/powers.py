"""Powers with variable exponents in a random script, and their form for an oracle without them."""

from .expressions import number, parse

OPERATORS = ("^", "**", "exp")
PREFIX = "exponent"
# The oracle looks only at exponent variables of at most this magnitude.
REACH = 3


def _table(exponent):
    if exponent > 2 * REACH + 2:
        return "0"
    return f"(ite (= t {exponent}) (* 1 1{' b' * exponent}) {_table(exponent + 1)})"


_DEFINITIONS = parse(f"""
    (define-fun oracle^ ((b Int) (t Int)) Int
      (ite (>= t 0) {_table(0)} (ite (= (abs b) 1) (ite (= (mod t 2) 0) 1 b) 0)))
    (define-fun oracle** ((b Int) (t Int)) Int (ite (and (= b 0) (< t 0)) (div 1 0) (oracle^ b t)))
    (define-fun oracleexp ((b Int) (t Int)) Int (oracle^ b (abs t)))""")


def exponents_in(commands):
    return [one[1] for one in commands if one[0] == "declare-const" and one[1].startswith(PREFIX)]


def _renamed(term):
    if isinstance(term, str):
        return "oracle" + term if term in OPERATORS else term
    return [_renamed(part) for part in term]


def restricted(commands):
    """Commands without powers whose models are models of these, though not all of them.

    Z3 is no oracle for the operators themselves, as it departs from the standard on some.
    """
    bounds = [["assert", ["<=", number(-REACH), one, str(REACH)]] for one in exponents_in(commands)]
    return _DEFINITIONS + _renamed(commands) + bounds if bounds else commands


class Powers:
    def __init__(self, generator):
        self.generator, self.random = generator, generator.random
        self.exponents = []  # no `let` binds these names, so their values are those of the model
        self.bases = []

    def declarations(self):
        generator = self.generator
        self.exponents = generator.several(lambda: generator.fresh(PREFIX), 1, 2)
        for name in self.exponents:
            generator.planted[name] = ([], number(self.random.randint(-2, 6)))
        constants = [number(base) for base in (-3, -2, -1, 0, 1, 2, 2, 2, 3, 4, 6)]
        self.bases = self.random.sample(constants + generator.names["Int"] * 2, 3)
        return [["declare-const", name, "Int"] for name in self.exponents]

    def power(self):
        first, second = self.random.choices(self.exponents, k=2)
        shifted = ["+", first, number(self.random.randint(-2, 2))]
        exponent = self.random.choice([first, first, shifted, shifted, ["+", shifted, second]])
        base = self.random.choice(self.bases)
        if self.generator.chance(0.1):
            base = ["*", base, self.bases[0]] if self.generator.chance(0.5) else self.power()
        return [self.random.choice(OPERATORS), base, exponent]

    def term(self):
        return self.power() if self.generator.chance(0.6) else self.random.choice(self.exponents)

    def atom(self):
        base = self.random.choice(self.bases)
        left = self.random.choice(
            [
                self.power(),
                self.power(),
                self.random.choice(self.exponents),
                ["*", base, self.power()],
                ["*", self.power(), self.power()],
                ["mod", self.power(), str(self.random.randint(2, 7))],
                ["div", ["-", self.power(), "1"], ["-", base, "1"]],
            ]
        )
        right = self.power() if self.generator.chance(0.4) else self.generator.numeric("Int", 0)
        return [self.random.choice(["<", "<=", "=", "=", "distinct", ">"]), left, right]
