"""Version 2: what a case may assume, and that nothing of it leaks out."""

import pytest

PROBLEM = """(declare-const p Bool)(declare-const q Bool)(declare-const x Int)
(assert (and (or p q) (or p (not q))))(assert (or (not p) (not p)))(check-sat)"""
SATISFIABLE = "(declare-const p Bool)(declare-const q Bool)(assert q)(check-sat)"

NOT_P = """(tandem-certificate 1 (term 1 symbol p) (term 2 and 1 1)
  (input 1 1) (input 2 -2) (define 3 2 0) (rup 4 () 1 2 3))"""
P = """(tandem-certificate 1 (term 1 symbol p) (term 2 symbol q)
  (term 3 and -1 -2) (term 4 and -1 2) (term 5 and -3 -4) (input 1 -1) (input 2 5)
  (define 3 5 1) (define 4 5 2) (define 5 3 0) (define 6 4 0) (rup 7 () 1 2 3 4 5 6))"""
JOINED = f"""(tandem-certificate 2 (term 1 formula p)
  (case 1 (-1) {NOT_P}) (case 2 (1) {P}) (rup 3 () 1 2))"""
BOTH = "(tandem-certificate 1 (term 1 symbol p) (input 1 1) (input 2 -1) (rup 3 () 1 2))"
HOLE = "(tandem-certificate 1 (trust 1 mcsat ()))"


def test_two_cases_join(checker):
    assert checker.verdict(PROBLEM, JOINED) == "valid\n"


@pytest.mark.parametrize(("outer", "inner"), [(2, 3), (3, 1), (3, 3)])
def test_version_3_joins_and_is_joined(checker, outer, inner):
    text = JOINED.replace("certificate 1", f"certificate {inner}")
    assert (
        checker.verdict(PROBLEM, text.replace("certificate 2", f"certificate {outer}")) == "valid\n"
    )


def test_the_holes_of_a_case_count(checker):
    assert checker.verdict(PROBLEM, JOINED.replace(P, HOLE)) == "holey\n  1 mcsat\n"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("certificate 2", "certificate 1", "expected an operator"),
        ("2 (term 1 formula p)", "1 (term 1 symbol p)", "has no cases"),
        ("formula p", "formula x", "must be Bool"),
        ("formula p", "formula (< y 1)", "'y'"),
        ("formula p", "formula (not p)", "no assertion or assumption"),
        ("(case 2 (1)", "(case 2 ()", "no assertion or assumption"),
        ("(rup 4 () 1 2 3)", "", "the last, is not empty"),
        (P, "(tandem-certificate 1)", "there is no step"),
        (P, "(tandem-certificate 1 (rup 1 () 1))", "an earlier step"),
        (P, "(tandem-certificate 1 (input 1 1))", "an earlier term"),
        (P, f"(tandem-certificate 1 (case 1 () {HOLE}))", "has no cases"),
        (P, JOINED, "version 1 or 3 in a case"),
        (P, f"(tandem-certificate 3 (case 1 () {HOLE}))", "a case has no cases"),
        (P, "(tandem-certificate 3 (term 1 formula p))", "expected an operator"),
        (P, "", "expected"),
        ("(rup 3 () 1 2)", "(rup 3 () 7)", "an earlier step"),
        ("(rup 3 () 1 2)", "(input 3 5)", "an earlier term"),
        ("(rup 3 () 1 2)", "", "the last, is not empty"),
    ],
)
def test_a_fault_is_named(checker, old, new, cause):
    assert JOINED.count(old) == 1
    verdict = checker.verdict(PROBLEM, JOINED.replace(old, new))
    assert verdict.startswith("invalid\n") and cause in verdict


@pytest.mark.parametrize(
    "later", [f"(case 2 () {BOTH})", "(input 2 1) (input 3 -1) (rup 4 () 2 3)"]
)
def test_an_assumption_ends_with_its_case(checker, later):
    text = f"(tandem-certificate 2 (term 1 formula p) (case 1 (1 -1) {BOTH}) {later})"
    assert "no assertion or assumption" in checker.verdict(SATISFIABLE, text)


def test_an_assertion_outlives_a_case_that_assumes_it(checker):
    text = (
        f"(tandem-certificate 2 (term 1 formula q) (case 1 (-1) {HOLE}) (input 2 1) (rup 3 () 1 2))"
    )
    assert checker.verdict(SATISFIABLE, text).startswith("holey")


def test_the_clause_of_a_case_is_not_taken_as_false_within_it(checker):
    inner = "(tandem-certificate 1 (term 1 symbol q) (input 1 1) (rup 2 () 1))"
    text = f"(tandem-certificate 2 (term 1 formula q) (case 1 (1) {inner}) (trust 2 end ()))"
    assert "no conflict" in checker.verdict(SATISFIABLE, text)
