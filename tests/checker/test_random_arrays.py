"""Random steps on arrays, some of them ill-sorted: Z3 must confirm each clause that is accepted.

For Z3, a term is a value of its own sort, and also a number as in docs/certificate-format.md. An
operand of another sort than is wanted goes through its number, so that every step has a meaning,
and one that is wrongly accepted can be false.
"""

import random
import subprocess
from collections import Counter
from dataclasses import dataclass

from checking import certificate, having_exactly

ROW = ("Int", "Int")
ARRAYS = [
    ROW,
    ("Int", "Bool"),
    ("Bool", "Int"),
    ("Bool", "Bool"),
    ("Real", "Real"),
    ("U", "Bool"),
    ("Bool", "U"),
    ("Int", ROW),
    (ROW, "U"),
]
SORTS = ["Bool", "Int", "Real", "U", *ARRAYS]
NUMBERS = {"Bool": ["0", "1"], "Int": ["0", "2"], "Real": ["1", "1/2"]}


def written(sort):
    return sort if isinstance(sort, str) else f"(Array {written(sort[0])} {written(sort[1])})"


def declarations():
    text = "(declare-sort U 0)(declare-const p Bool)"
    for place, sort in enumerate(SORTS):
        text += "".join(f"(declare-const {name}{place} {written(sort)})" for name in "ab")
    return text


def coding():
    text = ""
    for place, sort in enumerate(SORTS):
        name = written(sort)
        text += f"(declare-fun code{place} ({name}) Real)(declare-fun value{place} (Real) {name})"
        if sort in ARRAYS:
            text += f"(declare-fun diff{place} ({name} {name}) {written(sort[0])})"
    return text


@dataclass(frozen=True)
class Term:
    notation: str
    smtlib: str
    sort: object


class Step:
    """A random step, its clause by the specification, and what Z3 must know of its terms."""

    def __init__(self, seed):
        self.random, self.facts = random.Random(seed), []
        self.rule = self.random.choice(
            [self.bit, self.read_store, self.read_const, self.extensionality, self.congruence]
        )
        self.text, self.literals = self.rule(self.random.choice(ARRAYS))

    def number(self, term):
        if term.sort in NUMBERS:
            forms = {"Bool": "(ite {} 1.0 0.0)", "Int": "(to_real {})", "Real": "{}"}
            return forms[term.sort].format(term.smtlib)
        place = SORTS.index(term.sort)
        code = f"(code{place} {term.smtlib})"
        self.facts.append(f"(and (is_int {code}) (= (value{place} {code}) {term.smtlib}))")
        return code

    def value(self, term, sort):
        if term.sort == sort:
            return term.smtlib
        forms = {"Bool": "(= {} 1.0)", "Int": "(to_int {})", "Real": "{}"}
        return forms.get(sort, f"(value{SORTS.index(sort)} {{}})").format(self.number(term))

    def equal(self, left, right, sign=""):
        formula = f"(= {self.number(left)} {self.number(right)})"
        return (
            f"{sign}[= {left.notation} {right.notation}]",
            f"(not {formula})" if sign else formula,
        )

    def make(self, operator, array, operands):
        index, element = array
        function, wanted, sort = {
            "select": ("select", [array, index], element),
            "store": ("store", [array, index, element], array),
            "const": (f"(as const {written(array)})", [element], array),
            "diff": (f"diff{SORTS.index(array)}", [array, array], index),
        }[operator]
        head = f"const {written(array)}" if operator == "const" else operator
        notation = " ".join(operand.notation for operand in operands)
        smtlib = " ".join(map(self.value, operands, wanted))
        return Term(f"[{head} {notation}]", f"({function} {smtlib})", sort)

    def operands(self, operator, array, depth=1):
        """The first array keeps its sort, since the checker takes the operator's sort from it."""
        index, element = array
        if operator == "const":
            return [self.operand(element, depth)]
        others = {"select": [index], "store": [index, element], "diff": [array]}[operator]
        return [self.term(array, depth), *(self.operand(sort, depth) for sort in others)]

    def operand(self, sort, depth):
        return self.term(self.random.choice(SORTS) if self.random.random() < 0.15 else sort, depth)

    def term(self, sort, depth):
        makers = [("select", array) for array in ARRAYS if array[1] == sort]
        makers += [("diff", array) for array in ARRAYS if array[0] == sort]
        makers += [("store", sort), ("const", sort)] * (sort in ARRAYS)
        choice = self.random.random()
        if depth and choice < 0.4:
            operator, array = self.random.choice(makers)
            return self.make(operator, array, self.operands(operator, array, depth - 1))
        if depth and choice < 0.5:
            left, right = self.term(sort, depth - 1), self.term(sort, depth - 1)
            smtlib = f"(ite p {self.value(left, sort)} {self.value(right, sort)})"
            return Term(f"[ite p {left.notation} {right.notation}]", smtlib, sort)
        if sort in NUMBERS and self.random.random() < 0.5:
            return constant(self.random.choice(NUMBERS[sort]))
        name = f"{self.random.choice('ab')}{SORTS.index(sort)}"
        return Term(f"[ite {name} 1 0]" if sort == "Bool" else name, name, sort)

    def bit(self, array):
        operator, which = self.random.choice([("select", 0), ("diff", 1)])
        term = self.make(operator, array, self.operands(operator, array))
        return f"define {term.notation} {which}", [self.equal(term, constant(n)) for n in "01"]

    def read_store(self, array):
        base, index, element = operands = self.operands("store", array)
        other = self.operand(array[0], 1)
        read = self.make("select", array, [self.make("store", array, operands), other])
        if self.random.random() < 0.5:
            return f"define {read.notation} 1", [
                self.equal(index, other, "-"),
                self.equal(read, element),
            ]
        earlier = self.make("select", array, [base, other])
        return f"define {read.notation} 2", [self.equal(index, other), self.equal(read, earlier)]

    def read_const(self, array):
        element, index = self.operand(array[1], 1), self.operand(array[0], 1)
        read = self.make("select", array, [self.make("const", array, [element]), index])
        return f"define {read.notation} 1", [self.equal(read, element)]

    def extensionality(self, array):
        """If the arrays agree at their `diff`, they agree everywhere: that is what it means."""
        operands = self.operands("diff", array)
        index = self.make("diff", array, operands)
        reads = [self.make("select", array, [operand, index]) for operand in operands]
        left, right = (self.value(operand, array) for operand in operands)
        agree = f"(forall ((k {written(array[0])})) (= (select {left} k) (select {right} k)))"
        self.facts.append(f"(=> (= {reads[0].smtlib} {reads[1].smtlib}) {agree})")
        return f"define {index.notation} 0", [self.equal(*operands), self.equal(*reads, "-")]

    def congruence(self, array):
        operator = self.random.choice(["select", "store", "const", "diff"])
        other = self.random.choice(ARRAYS) if self.random.random() < 0.2 else array
        lefts, rights = self.operands(operator, array), self.operands(operator, other)
        left, right = self.make(operator, array, lefts), self.make(operator, other, rights)
        pairs = zip(lefts, rights, strict=True)
        premises = [self.equal(a, b, "-") for a, b in pairs if a.notation != b.notation]
        return f"congruence {left.notation} {right.notation}", [self.equal(left, right), *premises]

    def question(self):
        formulas = [*self.facts, *(f"(not {formula})" for _, formula in self.literals)]
        return f"(push)(assert (and {' '.join(formulas)}))(check-sat)(pop)\n"


def constant(number):
    return Term(number, "0.5" if number == "1/2" else f"{number}.0", "Real")


def is_accepted(checker, step):
    steps = having_exactly(step.text, [literal for literal, _ in step.literals])
    verdict = checker.verdict(declarations(), certificate(steps, 3))
    # A later step fails only if the checker's clause is not that of the specification.
    assert verdict.startswith(("holey", "invalid\n  term", "invalid\n  step 1,")), step.text
    return verdict.startswith("holey")


def test_z3_confirms_every_accepted_clause(checker):
    steps = [step for step in map(Step, range(300)) if is_accepted(checker, step)]
    counts = Counter(step.rule.__name__ for step in steps)
    assert len(counts) == 5 and min(counts.values()) >= 10 and len(steps) < 270
    text = declarations() + coding() + "".join(step.question() for step in steps)
    reply = subprocess.run(
        ["z3", "-in", "-t:2000"],
        input=text,
        capture_output=True,
        text=True,
        timeout=300,
        check=True,
    )
    answers = dict(enumerate(reply.stdout.split()))
    assert [step.text for place, step in enumerate(steps) if answers[place] != "unsat"] == []
