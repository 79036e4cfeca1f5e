"""The table of docs/certificate-format.md that says which term an assertion is."""

import pytest
from checking import DECLARATIONS, certificate

DEFINITIONS = """(define-fun minus ((a Int)) Int (- a))(define-fun same ((a Real)) Real a)
(define-fun both ((a Bool) (c Bool)) Bool (and (not a) c))(define-const whole Real i)
(define-fun swap ((a Bool) (c Bool)) Bool (both c a))(define-fun shift ((j Int)) Int (+ i j))
(define-fun raise ((a Int) (c Int)) Int (^ a c))
"""
ONE_P, ONE_Q = "[ite p 1 0]", "[ite q 1 0]"

FORMULAS = {
    "false": "-[true]",
    "(not (not (not p)))": "-[p]",
    "(and p q p)": "[and p q p]",
    "(and p)": "[p]",
    "(and)": "[true]",
    "(or p q)": "-[and -p -q]",
    "(or p)": "[p]",
    "(or)": "-[true]",
    "(=> p q r)": "-[and p q -r]",
    "(implies p q)": "-[and p -q]",
    "(xor p q r)": "[xor [xor p q] r]",
    "(if p q r)": "[ite p q r]",
    "(<= i x)": "[<= i x]",
    "(>= i x)": "[<= x i]",
    "(< i x)": "-[<= x i]",
    "(> i x)": "-[<= i x]",
    "(< i j k)": "[and -[<= j i] -[<= k j]]",
    "(= u v)": "[= u v]",
    "(iff p q)": "-[xor p q]",
    "(= p q r)": "[and -[xor p q] -[xor q r]]",
    "(= p q 1)": f"[and [= {ONE_P} {ONE_Q}] [= {ONE_Q} 1]]",
    "(distinct i j k)": "[and -[= i j] -[= i k] -[= j k]]",
    "(distinct p q)": "[xor p q]",
    "(distinct i)": "[true]",
    "(is_int x)": "[= x [floor x]]",
    "((_ divisible 3) i)": "[= [mod i 3] 0]",
    "(b p u)": f"[= [apply b {ONE_P} u] 1]",
    "((_ at-most 1) p q)": f"[<= [+ 1 {ONE_P} 1 {ONE_Q}] 1]",
    "((_ at-least 1) p)": f"[<= 1 {ONE_P}]",
    "((_ pble 2 3 -4) p q)": "[<= [+ 1 [ite p 3 0] 1 [ite q -4 0]] 2]",
    "((_ pbge 2 3) p)": "[<= 2 [ite p 3 0]]",
    "((_ pbeq 2))": "[= 0 2]",
    "(let ((p q) (q p)) (and p (let ((p r)) p) p q))": "[and q r q p]",
    "(! (as p Bool) :weight 1 :flag :pattern ((f i)))": "[p]",
    "(and (! (not p) :named n) n)": "[and -p -p]",
    "(swap p (not q))": "[and q p]",
}

NUMBERS = {
    "(+ i 2 x)": "[+ 1 i 1 2 1 x]",
    "(- i j k)": "[+ 1 i -1 j -1 k]",
    "(* 2 i j)": "[* 2 i j]",
    "(+ (* i))": "i",
    "(+)": "0",
    "(*)": "1",
    "(- i)": "[+ -1 i]",
    "(- (- 2.50))": "5/2",
    "(+ -5 2. 007)": "[+ 1 -5 1 2 1 7]",
    "(- (+ 1 2))": "[+ -1 [+ 1 1 1 2]]",
    "(/ 6 (- 4.0))": "-3/2",
    "(/ 6 2 9)": "1/3",
    "(/ 1 2 3)": "[/ 1/2 3]",
    "(/ 1 0)": "[/ 1 0]",
    "(/ i 2)": "[/ i 2]",
    "(div 7 2 i)": "[div [div 7 2] i]",
    "(mod x 2.0)": "[mod [floor x] [floor 2]]",
    "(to_real i)": "[+ 1 i]",
    "(to_real 3)": "3",
    "(to_real x)": "x",
    "(to_int i)": "[floor i]",
    "(abs x)": "[ite [<= 0 x] x [+ -1 x]]",
    "(abs 2)": "[ite [<= 0 2] 2 -2]",
    "(rem i j)": "[ite [<= 0 j] [mod i j] [+ -1 [mod i j]]]",
    "(^ x 3)": "[* x x x]",
    "(** x (/ (- 3 1) (* 2 0.5)))": "[* x x]",
    "(^ x 1)": "x",
    "(^ 0 0)": "1",
    "(^ i (- 1 2))": "[int^ i -1]",
    "(** i j)": "[ite [and [= i 0] -[<= 0 j]] [div 1 0] [int^ i j]]",
    "(^ x 0.5)": "[^ x 1/2]",
    "(^ i (/ 1 0))": "[^ i [/ 1 0]]",
    "(^ i (div 4 2))": "[int^ i [div 4 2]]",
    "(^ x j)": "[^ x j]",
    "(ite p i x)": "[ite p i x]",
    "(ite p q 2)": f"[ite p {ONE_Q} 2]",
    "(- p)": f"[+ -1 {ONE_P}]",
    "((as f Int) x)": "[apply f [floor x]]",
    "(g i)": "[apply g [+ 1 i]]",
    "(g 1)": "[apply g 1]",
    "(minus 3)": "[+ -1 3]",
    "(minus x)": "[+ -1 [floor x]]",
    "(same i)": "[+ 1 i]",
    "whole": "[+ 1 i]",
    "(raise i 2)": "[int^ i 2]",
    "(let ((i 5)) (shift i))": "[+ 1 i 1 5]",
}
ROWS = FORMULAS | {f"(= y {text})": f"[= y {term}]" for text, term in NUMBERS.items()}


def mistranslated(checker, formulas):
    """They are tried as one conjunction, which saves a process for each, and halved if it fails."""
    problem = f"{DECLARATIONS}{DEFINITIONS}(assert (and p {' '.join(formulas)}))"
    steps = f"input [and p {' '.join(ROWS[one] for one in formulas)}]\ntrust end ()"
    if checker.verdict(problem, certificate(steps)).startswith("holey"):
        return []
    half = len(formulas) // 2
    if not half:
        return formulas
    return mistranslated(checker, formulas[:half]) + mistranslated(checker, formulas[half:])


def test_every_row_of_the_table(checker):
    assert mistranslated(checker, list(ROWS)) == []


@pytest.mark.parametrize(
    ("formula", "literal"),
    [
        ("p", "-[p]"),
        ("(and p q)", "[p]"),
        ("(or p q)", "[and p q]"),
        ("(< i j)", "-[<= i j]"),
        ("(= y (/ i 2))", "[= y [div i 2]]"),
        ("(= y (^ x j))", "[= y [^ j x]]"),
        ("(= y (f x))", "[= y [apply f x]]"),
    ],
)
def test_an_assertion_is_no_other_term(checker, formula, literal):
    checker.rejects(f"input {literal}", "no assertion", f"{DECLARATIONS}(assert {formula})")


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("i", "must be Bool"),
        ("(and p i)", "argument 2 of 'and'"),
        ("(ite i p q)", "argument 1 of 'ite'"),
        ("(= u 1)", "argument 2 of '='"),
        ("(< u v)", "argument 1 of '<'"),
        ("(= u (ite p u 1))", "argument 3 of 'ite'"),
        ("(b 1 u)", "argument 1 of 'b'"),
        ("(= 1 (f p))", "argument 1 of 'f'"),
        ("(= f f)", "takes 1 arguments, not 0"),
        ("(not p q)", "cannot take 2"),
        ("(=> p)", "cannot take 1"),
        ("(= (as i Real) 1)", "another sort"),
        ("((_ divisible 0) i)", "positive numeral"),
        ("((_ divisible 2) x)", "an Int"),
        ("((_ pble 1 1) p q)", "3 indices"),
        ("(at-most p)", "unknown name"),
        ("((_ and 1) p)", "unknown name"),
        ("(= x (root-obj 1 1))", "unknown name"),
        ("(let ((a p) (a q)) a)", "bound twice"),
        ("(let ((a p) (c a)) c)", "unknown name 'a'"),
        ("(let ((abs 1)) (= 1 (abs i)))", "bound to a term"),
        ("(forall ((a Int)) p)", "quantifiers"),
        ("(= i 1e3)", "expected a term"),
        ("(= i |-5|)", "unknown name"),
        ("(= i #x1)", "0x23"),
        ("(! p :named q)", "already declared"),
        ("p q", "expected ')'"),
    ],
)
def test_an_assertion_that_cannot_be_read_is_explained(checker, formula, cause):
    checker.rejects("input [p]", cause, f"{DECLARATIONS}(assert {formula})")


def test_the_logic_decides_the_sort_of_numerals(checker):
    problem = DECLARATIONS + "(assert (= i (f 1)))"
    checker.accepts("input [= i [apply f [floor 1]]]", "(set-logic QF_UFLRA)" + problem)
    checker.accepts("input [= i [apply f 1]]", "(set-logic QF_LIRA)(set-logic QF_LIA)" + problem)
    checker.accepts("input [= i [apply f 1]]", "(set-logic QF_LRA)(reset)" + problem)


def test_a_logic_without_reals_refuses_to_divide_an_int(checker):
    problem = f"(set-logic QF_NIA){DECLARATIONS}(assert (= j (/ i 2)))(assert (= j (/ (+ 1 1) 2)))"
    checker.accepts("input [= j [/ [+ 1 1 1 1] 2]]", problem)
    checker.rejects("input [= j [/ i 2]]", "write 'div'", problem)
