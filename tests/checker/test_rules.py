"""Each rule: what it must accept, and false clauses that a missing condition would let through."""

import pytest
from checking import DECLARATIONS, certificate

WORD = 2**63
HUGE = 10**60

TERMS = [
    ("[and p i]", "'and' takes"),
    ("[xor p]", "'xor' takes"),
    ("[xor p q r]", "'xor' takes"),
    ("[ite i p q]", "'ite' takes"),
    ("[ite p q i]", "'ite' takes"),
    ("[ite p i q]", "'ite' takes"),
    ("[ite p f f]", "'ite' takes"),
    ("[<= p q]", "'<=' takes"),
    ("[= p q]", "'=' takes"),
    ("[<= -i 0]", "is not Boolean"),
    ("[<= f 0]", "'<=' takes"),
    ("[= f e]", "'=' takes"),
    ("[+ 1 f]", "'+' takes"),
    ("[+ i j]", "'+' takes"),
    ("[+ 1 i 1]", "'+' takes"),
    ("[* p 1]", "'*' takes"),
    ("[floor i j]", "'floor' takes"),
    ("[true p]", "'true' takes"),
    ("[div x 2]", "'div' takes two whole"),
    ("[div i 1/2]", "'div' takes two whole"),
    ("[mod [+ 1/2 i] 2]", "'mod' takes two whole"),
    ("[mod [/ i 1] 2]", "'mod' takes two whole"),
    ("[mod [ite p i x] 2]", "'mod' takes two whole"),
    ("[mod [apply g i] 2]", "'mod' takes two whole"),
    ("[int^ i [^ i j]]", "'int^' takes two whole"),
    ("[apply f i j]", "'apply' takes"),
    ("[apply h i]", "'apply' takes"),
    ("[apply i j]", "'apply' takes"),
    ("[apply f p]", "'apply' takes"),
    ("[apply f f]", "'apply' takes"),
    ("[root-obj x 1]", "expected an operator"),
    ("[1/0]", "denominator"),
    ("[nobody]", "'nobody' is not declared"),
    ("[U]", "'U' is not declared"),
    ("[i]", "not Boolean"),
    ("[apply b 1 u]", "not Boolean"),
    ("[b]", "not Boolean"),
]


@pytest.mark.parametrize(("term", "cause"), TERMS)
def test_an_ill_formed_term_is_rejected(checker, term, cause):
    checker.rejects(f"trust any ({term})", cause)


def test_whole_terms(checker):
    whole = "4/2 i u [apply f x] [apply b 1 u] [floor x] [div i j] [mod i j] [int^ i j] [+ -2 i]"
    checker.accepts(f"define [mod [* {whole} [ite p i 1]] 2] 0")


def test_equal_terms_under_different_numbers_are_one(checker):
    text = """(tandem-certificate 1 (term 1 symbol x) (term 2 symbol |x|) (term 3 number 2 4)
    (term 4 number 1 2) (term 5 <= 1 3) (term 6 <= 2 4) (input 1 5) (input 2 -6) (rup 3 () 1 2))"""
    problem = "(declare-const x Real)(assert (<= x 0.5))(assert (> x (/ 1 2)))"
    assert checker.verdict(problem, text) == "valid\n"


DEFINITIONS = {
    "[and p -q r]": ["T -[p] [q] -[r]", "-T [p]", "-T -[q]", "-T [r]"],
    "[and]": ["T"],
    "[xor p -q]": ["-T [p] -[q]", "-T -[p] [q]", "T -[p] -[q]", "T [p] [q]"],
    "[ite -p q r]": ["[p] -T [q]", "-[p] -T [r]", "[p] T -[q]", "-[p] T -[r]"],
    "[ite p i x]": ["-[p] [= T i]", "[p] [= T x]"],
    "[= i x]": ["T -[<= i x] -[<= x i]"],
    "[floor x]": ["[<= T x]", "-[<= [+ 1 T 1 1] x]"],
    "[/ x y]": ["[= y 0] [= x [* y T]]"],
    "[div i j]": ["[= j 0] [= i [+ 1 [* j T] 1 [mod i j]]]"],
    "[mod i j]": ["[= j 0] [<= 0 T]", "[<= j 0] -[<= j T]", "[<= 0 j] -[<= [+ -1 j] T]"],
    "[<= i j]": [],
    "[^ x y]": [],
    "[p]": [],
    "[f]": [],
}


def add_exactly(steps, step, clause):
    """Adds a step, and others that hold only if it has just these literals."""
    literals, depth = [""], 0
    for letter in clause:
        depth += (letter == "[") - (letter == "]")
        literals[-1] += letter
        if letter == " " and not depth:
            literals.append("")
    number = len(steps) + 1
    steps += [step, f"rup ({clause}) {number}"]
    for place, literal in enumerate(literals):
        others = " ".join(literals[:place] + literals[place + 1 :])
        negated = literal[1:] if literal.startswith("-") else "-" + literal
        steps += [f"trust unit ({negated})", f"rup ({others}) {number} {len(steps) + 1}"]


@pytest.mark.parametrize("term", DEFINITIONS)
def test_the_defining_clauses(checker, term):
    steps = []
    for which, clause in enumerate(DEFINITIONS[term]):
        add_exactly(steps, f"define {term} {which}", clause.replace("T", term))
    beyond = len(DEFINITIONS[term])
    checker.rejects("\n".join([*steps, f"define {term} {beyond}"]), f"no defining clause {beyond}")


@pytest.mark.parametrize(
    ("first", "second", "differences"),
    [
        ("[apply h i j]", "[apply h k j]", "-[= i k]"),
        ("[* x y i]", "[* y x i]", "-[= x y] -[= y x]"),
        ("[floor x]", "[floor x]", ""),
        *((f"[{op} i 0]", f"[{op} j 0]", "-[= i j]") for op in ["/", "div", "mod", "^", "int^"]),
    ],
)
def test_congruence(checker, first, second, differences):
    steps = []
    add_exactly(
        steps, f"congruence {first} {second}", f"[= {first} {second}] {differences}".strip()
    )
    text = certificate("\n".join([*steps, "trust unit ()"]))
    assert checker.verdict(DECLARATIONS, text).startswith("holey")


RIGHT = [
    "rup ([true])",
    "rup ([p] [q] -[p])",
    "define [and p p] 0\nrup ([and p p] -[p] -[p]) 1",
    "define [and -true p] 1\nrup (-[and -true p]) 1",
    "define [and p q] 1\ndefine [and p] 0\nrup (-[and p q] [and p]) 1 2\ndelete 1 2\ndelete",
    "sum (-[<= x 0] -[<= 1 x] [p]) (1 -[<= x 0]) (1 -[<= 1 x])",
    "sum ([<= x y] [<= y x]) (3 [<= x y]) (3 [<= y x])",
    "sum ([<= x y] -[<= x y]) (1 [<= x y]) (1 -[<= x y])",
    "sum ([<= 1 1]) (1 [<= 1 1])",
    "sum (-[= x 1/3] -[= [+ 3 x] 2]) (-3 -[= x 1/3]) (1 -[= [+ 3 x] 2])",
    "sum (-[= x 0] [<= [* x y] 0]) (1 [<= [* x y] 0]) (-1 -[= x 0] [y]) (0 -[= x 0])",
    "sum ([<= x 0] [<= y 0] -[<= [* y x] 0]) (1 [<= x 0] [<= y 0]) (1 -[<= [* y x] 0])",
    "sum ([<= x 0] -[<= [* x x x] 0]) (1 [<= x 0] [<= x 0] [<= x 0]) (1 -[<= [* x x x] 0])",
    "sum ([<= [* [+ 1 x 1 y] [+ 1 x -1 y]] [+ 1 [* x x] -1 [* y y]]])"
    " (1 [<= [* [+ 1 x 1 y] [+ 1 x -1 y]] [+ 1 [* x x] -1 [* y y]]])",
    "sum ([<= [* 2 [+ 1 x 1 1] 3] [+ 6 x 2 3]]) (1 [<= [* 2 [+ 1 x 1 1] 3] [+ 6 x 2 3]])",
    # Rounding, also with fractions, a variable that cancels, and the elements of a sort.
    "sum ([<= i 0] [<= 1 i]) (1 [<= i 0]) (1 [<= 1 i])",
    "sum ([<= u v] [<= [+ 1 v 1 1] u]) (1 [<= u v]) (1 [<= [+ 1 v 1 1] u])",
    "sum (-[<= [+ 4 i 6 j] 1] -[<= 1 [+ 4 i 6 j]]) (1 -[<= [+ 4 i 6 j] 1]) (1 -[<= 1 [+ 4 i 6 j]])",
    "sum (-[<= [+ 2/3 i] 1] -[<= 2 i]) (3 -[<= [+ 2/3 i] 1]) (2 -[<= 2 i])",
    "sum ([<= [+ 1 i 1 x] x] [<= 1 i]) (1 [<= [+ 1 i 1 x] x]) (1 [<= 1 i])",
    f"sum (-[<= x {-WORD}] -[<= {1 - WORD} x]) ({WORD - 1} -[<= x {-WORD}])"
    f" ({WORD - 1} -[<= {1 - WORD} x])",
    f"sum (-[<= [+ 1/{HUGE} x] 0] -[<= 1 x]) ({HUGE} -[<= [+ 1/{HUGE} x] 0]) (1 -[<= 1 x])",
    "modulo [= [* i i] 2] 4",
    "modulo [= [+ 1 [* i i] 1 [* j j]] -1] 4",
    "modulo [= [+ 1 [* i i] 1 i] 1] 2",
    "modulo [= [+ 1000 [* i j] 500 [* k k]] 1] 1000",
    f"modulo [= [+ {HUGE} i {-HUGE} j] 1000001] {HUGE}",
]


@pytest.mark.parametrize("steps", RIGHT)
def test_a_right_step_is_accepted(checker, steps):
    checker.accepts(steps)


NO_STRICT = "0, and no summand is strict"
WRONG = [
    ("input [p]", "no assertion"),
    ("input [true]", "no assertion"),
    ("input [i]", "no assertion"),
    ("define -[and p q] 1", "not a negation"),
    ("define [and p q] -1", "defining clause"),
    ("define [and p q] 4294967297", "defining clause"),
    ("congruence [apply f i] [apply e i]", "differ"),
    ("congruence [div i j] [mod i j]", "differ"),
    ("congruence [^ i j] [int^ i j]", "differ"),
    ("congruence [* i j] [* i j k]", "differ"),
    ("congruence [* i j] [i]", "differ"),
    ("congruence [i] [j]", "does not apply"),
    ("congruence [1] [2]", "does not apply"),
    ("congruence [f] [e]", "does not apply"),
    ("congruence [ite p i j] [ite q i j]", "does not apply"),
    ("rup ()", "no conflict"),
    ("rup (-[true])", "no conflict"),
    ("rup () 1", "an earlier step"),
    ("define [and p] 1\nrup () 0", "an earlier step"),
    ("define [and p] 1\nrup () 4294967297", "an earlier step"),
    ("define [and p] 1\nrup ([p]) 1", "no conflict"),
    ("define [and p] 1\nrup () 1", "two literals"),
    ("define [and p] 1\nrup (-[p] -[and p]) 1", "a true literal"),
    ("define [and p] 1\nrup ([p] -[and p]) 1 1", "after the conflict"),
    ("define [and p] 1\nrup ([true]) 1", "after the conflict"),
    ("define [and p] 1\ndelete 1\nrup ([p] -[and p]) 1", "deleted"),
    ("define [and p] 1\nrup ([p] -[and p]) 1\nrup () 1", "two literals"),
    ("delete 1", "an earlier step"),
    ("sum ()", NO_STRICT),
    ("sum () (1)", "an earlier term"),
    ("sum () (1 [-1])", "a numeric term as a factor"),
    ("sum () (1 -[<= 1 0])", "neither a literal of the clause"),
    ("sum ([<= 1 0]) (1 -[<= 1 0])", "neither a literal of the clause"),
    ("sum (-[= x 0]) (1 -[= x 0] [f])", "neither a literal of the clause"),
    ("sum ([p]) (1 [p])", "no hypothesis"),
    ("sum ([= 0 1]) (1 [= 0 1])", "no hypothesis"),
    ("sum (-[<= 0 1]) (-1 -[<= 0 1])", "not positive"),
    ("sum ([<= x 0]) (0 [<= x 0])", "not positive"),
    ("sum (-[<= 0 1]) (1 -[<= 0 1] [-1])", "a numeric term as a factor"),
    ("sum (-[<= 0 1]) (1 -[<= 0 1])", "positive"),
    ("sum (-[<= x 0]) (1 -[<= x 0])", "not constant"),
    ("sum (-[<= x 0] -[<= 0 x]) (1 -[<= x 0]) (1 -[<= 0 x])", NO_STRICT),
    ("sum ([<= 1 0] -[<= 0 0]) (1 [<= 1 0] -[<= 0 0])", NO_STRICT),
    ("sum ([<= 1 0] -[= 0 0]) (1 [<= 1 0] -[= 0 0])", NO_STRICT),
    ("sum ([<= i 0] -[<= i 1]) (1 [<= i 0]) (1 -[<= i 1])", NO_STRICT),
    ("sum ([<= i 1/2] -[<= i 3/2]) (1 [<= i 1/2]) (1 -[<= i 3/2])", NO_STRICT),
    ("sum (-[<= i -1/2] -[<= -3/2 i]) (1 -[<= i -1/2]) (1 -[<= -3/2 i])", NO_STRICT),
    ("sum ([<= [/ x 1] x]) (1 [<= [/ x 1] x])", "not constant"),
    *(
        (f"sum ([<= {term} 0] [<= 1 {term}]) (1 [<= {term} 0]) (1 [<= 1 {term}])", "positive")
        for term in ["x", "[+ 1 i 1 x]", "[* i x]", "[/ i j]", "[^ i j]", "[apply g i]"]
        + ["[ite p i 1/2]"]
    ),
    (
        "sum ([<= [+ 1/2 i] 0] [<= 1 [+ 1/2 i]]) (1 [<= [+ 1/2 i] 0]) (1 [<= 1 [+ 1/2 i]])",
        NO_STRICT,
    ),
    # What would be negative, or cancel, in a machine word.
    (f"sum (-[<= 0 2]) ({WORD // 2} -[<= 0 2])", "positive"),
    (f"sum (-[<= 0 1]) ({WORD - 1} -[<= 0 1]) (1 -[<= 0 1])", "positive"),
    (f"sum (-[<= 0 1]) ({2 * WORD - 1} -[<= 0 1])", "positive"),
    (f"sum (-[<= {-WORD} 0]) (1 -[<= {-WORD} 0])", "positive"),
    (f"sum ([<= [* {2**32} {2**32} x] 0]) (1 [<= [* {2**32} {2**32} x] 0])", "not constant"),
    ("modulo [= [* i i] 1] 4", "has a solution"),
    ("modulo [= [* i j k] 6] 7", "has a solution"),
    ("modulo [= [+ 1 i 1 1] 0] 1000", "has a solution"),
    ("modulo [= 0 1] 1", "has a solution"),
    (f"modulo [= [+ {HUGE} i] {HUGE}] {HUGE}", "has a solution"),
    ("modulo [= [+ 2 x] 1] 2", "variable is not whole"),
    ("modulo [= [+ 2/3 i] 1] 2", "coefficient is not whole"),
    ("modulo [= [+ 2 i] 1/2] 2", "coefficient is not whole"),
    ("modulo [<= [+ 2 i] 1] 2", "an equation"),
    ("modulo -[= [+ 2 i] 1] 2", "not a negation"),
    ("modulo [= 0 1] 0", "positive integer"),
    ("modulo [= 0 1] -2", "positive integer"),
    ("modulo [= [* i j] 1] 1001", "more than 1000000 cases"),
    (f"modulo [= [+ 2 i] 1] {2**64 + 2}", "more than 1000000 cases"),
    ("trust 1 ()", "a kind"),
]


@pytest.mark.parametrize(("steps", "cause"), WRONG)
def test_a_wrong_step_is_rejected(checker, steps, cause):
    checker.rejects(steps, cause)


def test_holes_are_counted_by_kind_even_if_unused(checker):
    text = certificate("trust mcsat ()\ntrust blast ()\ntrust mcsat ()\ninput -[true]\nrup () 4")
    assert checker.verdict("(assert false)", text) == "holey\n  2 mcsat\n  1 blast\n"
