"""The solver and the checker agree on which names a script may declare."""

import subprocess


def test_names_that_the_logic_leaves_free(tandem, checker, tmp_path):
    problem, proof = tmp_path / "problem", tmp_path / "proof"
    problem.write_text(
        "(set-logic QF_UF)(push 1)(declare-sort Int 0)(declare-fun < (Int Int) Bool)"
        "(declare-const u Int)(declare-const v Int)(assert (and (= u v) (< u v) (not (< v u))))"
        "(check-sat)(pop 1)(declare-const k Int)(assert (< 0 k 1))(check-sat)"
    )
    for check, script in enumerate(
        [problem.read_text().partition("(pop")[0], problem.read_text()], 1
    ):
        subprocess.run([tandem, f"--certificate={proof}"], input=script, text=True, check=True)
        verdict = subprocess.check_output([checker, f"--check={check}", problem, proof], text=True)
        assert verdict.startswith("valid")


def test_names_from_before_a_reset_of_the_assertions(tandem, checker, tmp_path):
    problem, proof = tmp_path / "problem", tmp_path / "proof"
    problem.write_text(
        "(declare-const k Int)(declare-const j Real)(push 1)(define-fun low () Bool (< 0 j k))"
        "(reset-assertions)(declare-const i Int)(reset-assertions)(declare-const i Real)"
        "(assert (and low (< k i 1) (not or)))(check-sat)"
    )
    subprocess.run([tandem, f"--certificate={proof}", problem], check=True)
    assert subprocess.check_output([checker, problem, proof], text=True).startswith("valid")
