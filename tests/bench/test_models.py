"""--check-models on functions and declared sorts."""

import pytest
from comparison.results import read_results

SCRIPT = """(set-info :source "say ""(check-sat)"" here")(declare-sort U 0)(declare-sort L 1)
(push 1)(declare-fun f (Bool) Bool)(declare-const gone Int)(pop 1)
(declare-const a U)(declare-fun |f| (U) U)(declare-const n Int)(declare-fun g (Int) (L U))
(assert (distinct a (f a)))(assert (= a (f (f a))))(assert (= (div n 0) 3))
(assert (distinct (g 0) (g 1)))(check-sat-assuming ((> n 0)))"""

MODEL = """sat
((declare-fun U!val!0 () U) (declare-fun U!val!1 () U) (declare-fun U!val!2 () U)
 (declare-fun |(L U)!val!0| () (L U)) (declare-fun |(L U)!val!1| () (L U))
 (define-fun a () U U!val!0)
 (define-fun f ((x!0 U)) U (ite (= x!0 U!val!0) U!val!1 U!val!0))
 (define-fun n () Int 1)
 (define-fun g ((x!0 Int)) (L U) (ite (= x!0 0) |(L U)!val!0| |(L U)!val!1|))
 (define-fun div0 ((x!0 Int) (x!1 Int)) Int 0))
"""


def verdicts(lab):
    return [row.model for row in read_results(lab.out)]


@pytest.mark.parametrize(
    ("right", "wrong", "verdict"),
    [
        ("", "", "valid"),
        ("U!val!1 U!val!0))", "U!val!1 U!val!1))", "invalid"),
        ("U!val!1 U!val!0))", "U!val!1 (ite (= x!0 U!val!1) U!val!2 U!val!0)))", "invalid"),
        ("(= x!0 0)", "(= x!0 2)", "invalid"),
        ("(define-fun f ", "(define-fun other ", "invalid"),
        ("() Int 1", "() Int 0", "invalid"),
        ("() Int 1", "() Real 0.5", "invalid"),
    ],
)
def test_the_whole_model_is_checked(lab, right, wrong, verdict):
    lab.file("easy.smt2", SCRIPT)
    (lab.folder / "reply").write_text(MODEL.replace(right, wrong))
    reply = lab.compare(lab.solver("told", "cat reply", "Tandem version 0"), "--check-models")
    assert (verdicts(lab), reply.returncode) == ([verdict], int(verdict == "invalid"))


def test_tandems_own_models_pass(lab, tandem):
    lab.file("easy.smt2", "(get-info :name)" + SCRIPT)
    lab.compare(f"--solver=tandem={tandem}", "--check-models", "--timeout=60")
    assert verdicts(lab) == ["valid"]
