"""Version 3: how arrays are read, their clauses, and forgeries that their sorts must stop."""

from dataclasses import replace

import pytest
from checking import DECLARATIONS, certificate, having_exactly

NAMES = f"""{DECLARATIONS}(declare-sort V 0)(declare-const w V)
(define-sort Map (K) (Array K K))(define-sort Row () (Map Int))
(declare-const a (Array Int Int))(declare-const c Row)(declare-const reals (Map Real))
(declare-const bits (Map Bool))(declare-const flags (Map Bool))(declare-const us (Map U))
(declare-const set (Array Int Bool))(declare-const rows (Array Int Row))
(declare-const keyed (Array Row Real))(declare-fun size (Row) Int)(declare-fun row (Int) Row)
(define-fun first ((m Row)) Int (select m 0))(define-fun all ((n Int)) Row ((as const Row) n))
(define-fun member ((m (Map Bool)) (n Bool)) Bool (select m n))
(define-fun next ((m (Map U)) (n U)) U (select m n))
"""


@pytest.fixture
def checker(checker):
    return replace(checker, version=3)


TRANSLATIONS = {
    "(= (select a i) j)": "[= [select a i] j]",
    "(= a (store c i 1))": "[= a [store c i 1]]",
    "(= a ((as const (Array Int Int)) 7))": "[= a [const Row 7]]",
    "(distinct a c (row 1))": "[and -[= a c] -[= a [apply row 1]] -[= c [apply row 1]]]",
    "(= (size (ite p a c)) 1)": "[= [apply size [ite p a c]] 1]",
    "(= (select (ite p a (row x)) 0) 1)": "[= [select [ite p a [apply row [floor x]]] 0] 1]",
    "(select bits p)": "[= [select bits [ite p 1 0]] 1]",
    "(= bits (store bits true (not q)))": "[= bits [store bits [ite true 1 0] [ite -q 1 0]]]",
    "(= bits ((as const (Map Bool)) false))": "[= bits [const (Map Bool) [ite -true 1 0]]]",
    "(= 1 (+ (select set 0) 1))": "[= 1 [+ 1 [ite [= [select set 0] 1] 1 0] 1 1]]",
    "(= reals (store reals i 2))": "[= reals [store reals [+ 1 i] 2]]",
    "(= reals ((as const (Map Real)) i))": "[= reals [const (Array Real Real) [+ 1 i]]]",
    "(= i (div (select reals x) 2))": "[= i [div [floor [select reals x]] 2]]",
    "(= x (select keyed (select rows i)))": "[= x [select keyed [select rows i]]]",
    "(= i ((as select Int) (as a Row) 0))": "[= i [select a 0]]",
    "(= (first (all i)) 0)": "[= [select [const Row i] 0] 0]",
    "(member bits (select set i))": "[= [select bits [ite [= [select set i] 1] 1 0]] 1]",
    "(= u (next us (next us v)))": "[= u [select us [select us v]]]",
    "(let ((const 1)) (= a ((as const Row) const)))": "[= a [const Row 1]]",
}


@pytest.mark.parametrize(("formula", "literal"), TRANSLATIONS.items())
def test_translation(checker, formula, literal):
    checker.accepts(f"input {literal}", f"{NAMES}(assert {formula})")


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("(= 0 (select i 0))", "not an array"),
        ("(= 0 (select a))", "cannot take 1"),
        ("(= 0 (select a x))", "wrong sort"),
        ("(= 0 (select a p))", "wrong sort"),
        ("(= 0 (select a u))", "wrong sort"),
        ("(select bits 1)", "wrong sort"),
        ("(= a (store a 0 1.0))", "wrong sort"),
        ("(= a reals)", "argument 2 of '='"),
        ("(< a c)", "argument 1 of '<'"),
        ("(= 0 (size set))", "argument 1 of 'size'"),
        ("(= a ((as const Row) p))", "wrong sort"),
        ("(= a ((as const Row)))", "one argument"),
        ("(= a ((as const Row) 1 2))", "one argument"),
        ("(= 0 ((as const Int) 0))", "an array sort"),
        ("(= a ((as const (Array Int)) 0))", "takes 2 arguments"),
        ("(= a ((as const Array) 0))", "takes 2 arguments"),
        ("(= a (const 0))", "unknown name"),
        ("(= 0 (diff a c))", "unknown name"),
        ("a", "must be Bool"),
    ],
)
def test_an_ill_sorted_assertion_is_not_read(checker, formula, cause):
    checker.rejects("input [p]", cause, f"{NAMES}(assert {formula})")


def test_the_names_of_arrays_are_free(checker):
    problem = """(declare-sort Array 2)(declare-const a (Array Int Int))
    (declare-fun select ((Array Int Int) Int) Int)(declare-fun const (Int) (Array Int Int))
    (assert (= 0 (select ((as const (Array Int Int)) 1) 2)))"""
    checker.accepts("input [= 0 [apply select [apply const 1] 2]]", problem)
    checker.rejects("define [select a 0] 0", "'select' takes", problem)
    checker.rejects("define [const (Array Int Int) 0] 0", "'const' takes", problem)


def test_array_means_arrays_again_after_a_pop(checker):
    problem = "(push)(declare-sort Array 0)(pop)(declare-const a (Array Int Bool))"
    checker.accepts("define [select a 0] 0", problem)


def test_const_does_not_fall_back_to_its_built_in_meaning(checker):
    problem = f"{NAMES}(declare-fun const (Unknown) Row)(assert (= a ((as const Row) 0)))"
    checker.rejects("input [= a [const Row 0]]", "declaration of 'const' failed", problem)


READ, BIT, WITNESS = "[select [store a i k] j]", "[select set i]", "[diff bits flags]"
CLAUSES = {
    f"define {BIT} 0": [f"[= {BIT} 0]", f"[= {BIT} 1]"],
    f"define {READ} 1": ["-[= i j]", f"[= {READ} k]"],
    f"define {READ} 2": ["[= i j]", f"[= {READ} [select a j]]"],
    "define [select [const Row k] j] 1": ["[= [select [const Row k] j] k]"],
    "define [diff a c] 0": ["[= a c]", "-[= [select a [diff a c]] [select c [diff a c]]]"],
    f"define {WITNESS} 1": [f"[= {WITNESS} 0]", f"[= {WITNESS} 1]"],
    "congruence [select a i] [select c i]": ["[= [select a i] [select c i]]", "-[= a c]"],
    "congruence [store a i 0] [store c j k]": [
        "[= [store a i 0] [store c j k]]",
        "-[= a c]",
        "-[= i j]",
        "-[= 0 k]",
    ],
    "congruence [const Row i] [const (Map Int) j]": ["[= [const Row i] [const Row j]]", "-[= i j]"],
    "congruence [diff a c] [diff c c]": ["[= [diff a c] [diff c c]]", "-[= a c]"],
}


@pytest.mark.parametrize(("step", "literals"), CLAUSES.items())
def test_the_clause_of_a_step(checker, step, literals):
    assert checker.verdict(NAMES, certificate(having_exactly(step, literals), 3)).startswith(
        "holey"
    )


def test_what_fits(checker):
    bit = f"[ite p {BIT} [ite q {WITNESS} 1]]"
    whole = f"[* a u {BIT} [select a 0] [diff a c] [store reals x x] [const (Map Real) x]]"
    checker.accepts(
        f"""define [diff bits [store bits {bit} 0]] 1
        define [diff a [store a {whole} [+ 2 a 1 u]]] 0
        define [diff us [store us [diff us us] [ite p u [select us v]]]] 0
        define [diff reals [store reals [diff reals reals] u]] 0
        define [diff [diff keyed keyed] [apply row 1/2]] 0""",
        NAMES,
    )


FORGERIES = {
    "define [select i 0] 0": "'select' takes",
    "define [select u 0] 0": "'select' takes",
    "define [select row 0] 0": "'select' takes",
    "define [select a] 0": "'select' takes",
    "define [select a p] 0": "'select' takes",
    "define [select reals f] 0": "'select' takes",
    "define [select a x] 0": "'select' takes",
    "define [select a [select reals 0]] 0": "'select' takes",
    "define [select a [diff reals reals]] 0": "'select' takes",
    "define [select [+ 1 set] 0] 0": "'select' takes",
    "define [select [ite p set a] 0] 0": "'select' takes",
    "define [select bits 2] 0": "'select' takes",
    "define [select bits -1] 0": "'select' takes",
    "define [select bits 1/2] 0": "'select' takes",
    f"define [select bits {2**64}] 0": "'select' takes",
    "define [select bits p] 0": "'select' takes",
    "define [select bits [ite p 1 2]] 0": "'select' takes",
    "define [select bits [+ 1 1 1 1]] 0": "'select' takes",
    "define [select bits [apply b 1 u]] 0": "'select' takes",
    "define [select bits [select a 0]] 0": "'select' takes",
    "define [select bits [diff set set]] 0": "'select' takes",
    "define [select us 0] 0": "'select' takes",
    "define [select us w] 0": "'select' takes",
    "define [select us [ite p u w]] 0": "'select' takes",
    "define [select keyed set] 0": "'select' takes",
    "define [store a 0 1/2] 0": "'store' takes",
    "define [store a x 0] 0": "'store' takes",
    "define [store set 0 2] 0": "'store' takes",
    "define [store rows 0 reals] 0": "'store' takes",
    "define [const Row x] 0": "'const' takes",
    "define [const (Map Bool) 2] 0": "'const' takes",
    "define [const (Map U) w] 0": "'const' takes",
    "define [const Int 0] 0": "'const' takes",
    "define [const U u] 0": "'const' takes",
    "define [const a 0] 0": "unknown sort",
    "define [diff a set] 0": "'diff' takes",
    "define [diff u v] 0": "'diff' takes",
    "define [diff a 0] 0": "'diff' takes",
    "define [mod [select reals 0] 2] 0": "'mod' takes",
    "define [mod [diff reals reals] 2] 0": "'mod' takes",
    "define [select a 0] 0": "no defining clause",
    "define [select [store a 0 2] 1] 0": "no defining clause",
    "define [select a 0] 1": "no defining clause",
    "define [select [ite p [store a 0 1] c] 0] 1": "no defining clause",
    f"define {READ} 3": "no defining clause",
    "define [select [const Row 0] 0] 2": "no defining clause",
    "define [store set 0 0] 0": "no defining clause",
    "define [const (Map Bool) 0] 0": "no defining clause",
    "define [diff set set] 1": "no defining clause",
    f"define {WITNESS} 2": "no defining clause",
    "congruence [select a 0] [select set 0]": "different array sorts",
    "congruence [store a 0 0] [store set 0 0]": "different array sorts",
    "congruence [const Row 0] [const (Map Real) 0]": "different array sorts",
    "congruence [diff a c] [diff set set]": "different array sorts",
    "congruence [select keyed a] [diff a a]": "differ in their operator",
}


@pytest.mark.parametrize(("step", "cause"), FORGERIES.items())
def test_a_forgery_is_rejected(checker, step, cause):
    checker.rejects(step, cause, NAMES)


def test_a_refutation_by_extensionality(checker):
    """Writing an element back changes nothing."""
    written = "[store a i [select a i]]"
    index = f"[diff {written} a]"
    new, old = f"[select {written} {index}]", f"[select a {index}]"
    goal, kept, moved = f"[= {new} {old}]", f"[= {new} [select a i]]", f"[= [select a i] {old}]"
    below, above = f"[<= {new} {old}]", f"[<= {old} {new}]"
    steps = f"""input -[= {written} a]
    define {index} 0
    define {new} 2
    define {new} 1
    congruence [select a i] {old}
    sum (-{kept} -{moved} {below}) (-1 -{kept}) (-1 -{moved}) (1 {below})
    sum (-{kept} -{moved} {above}) (1 -{kept}) (1 -{moved}) (1 {above})
    define {goal} 0
    rup () 1 2 3 4 5 6 7 8"""
    problem = NAMES + "(assert (distinct (store a i (select a i)) a))"
    assert checker.verdict(problem, certificate(steps, 3)) == "valid\n"


NEW_TERMS = ["[select a 0]", "[store a 0 0]", "[const Row 0]", "[diff a c]"]


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("term", NEW_TERMS)
def test_earlier_versions_lack_the_terms(checker, version, term):
    replace(checker, version=version).rejects(f"define [= {term} 0] 0", "an operator", NAMES)


def test_a_case_has_the_terms_of_its_own_version(checker):
    inner = certificate("input [= [select a 0] 1]\ninput -[= [select a 0] 1]\nrup () 1 2", 3)
    problem = NAMES + "(assert (distinct (select a 0) 1))"
    text = f"""(tandem-certificate 2 (term 1 formula (= (select a 0) 1))
    (case 1 (-1) {inner}) LATER (trust 2 end ()))"""
    select = text.replace("LATER", "(term 2 symbol a) (term 3 diff 2 2)")
    assert checker.verdict(problem, text.replace("LATER", "")) == "holey\n  1 end\n"
    assert "an operator" in checker.verdict(problem, select)
    select = select.replace("certificate 2", "certificate 3")
    assert checker.verdict(problem, select) == "holey\n  1 end\n"
    older = select.replace(inner, inner.replace("certificate 3", "certificate 1"))
    assert "an operator" in checker.verdict(problem, older)


def test_deep_sorts_take_no_stack(checker):
    sort = "(Array Int " * 100_000 + "Int" + ")" * 100_000
    problem = f"(define-sort S (Int) {sort})(declare-const a (S Real))(declare-const c {sort})"
    checker.accepts(f"define [select [const (Array Int {sort}) c] 0] 1", problem)
    checker.rejects("define [diff a c] 0", "'diff' takes", problem)


def test_a_sort_that_doubles_is_shared(checker):
    problem = "(define-sort S0 (K) K)"
    for level in range(200):
        problem += f"(define-sort S{level + 1} (K) (Array (S{level} K) (S{level} K)))"
    checker.accepts("define [diff a a] 0", problem + "(declare-const a (S200 Bool))")


MODEL = """((declare-fun U!val!0 () U)(define-fun i () Int 1)
(define-fun a () (Array Int Int) ((as const (Array Int Int)) 0))
(define-fun c () (Array Int Int) (_ as-array k!0))(define-fun size ((m (Array Int Int))) Int 0)
(define-fun us () (Array U U) ((as const (Array U U)) U!val!0)))"""


@pytest.mark.parametrize(
    "formula",
    [
        "(= (select a 0) 0)",
        "(= (select a 0) 1)",
        "(= a c)",
        "(= (size a) 0)",
        "(= (row 0) (row 1))",
        "(= (first (all 1)) 0)",
        "(not (select ((as const (Map Bool)) true) true))",
    ],
)
def test_an_assertion_with_an_array_is_a_hole_of_a_model(checker, formula):
    problem = f"{NAMES}(assert {formula})"
    assert checker.verdict(problem + "(assert (= i 1))", MODEL) == "holey\n  1 array\n"
    assert "it is false" in checker.verdict(problem + "(assert (= i 2))", MODEL)


def test_a_number_in_a_model_cannot_come_from_an_array(checker):
    model = "((define-fun i () Int (select ((as const (Array Int Int)) 1) 0)))"
    assert "cannot evaluate" in checker.verdict(NAMES + "(assert (= i 0))", model)


def test_arrays_that_no_assertion_uses_leave_a_model_valid(checker):
    assert checker.verdict(NAMES + "(assert (= i 1))", MODEL) == "valid\n"
