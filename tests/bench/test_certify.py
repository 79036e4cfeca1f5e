"""bench/compare --certify."""

import pytest
from comparison.results import read_results

UNSAT = "(set-info :status unsat)(declare-const x Int)(assert (< 0 x 1))(check-sat)\n"
POWER = "(declare-const x Real)(assert (< (^ x 0.5) 0))(assert (> x 1))(check-sat)\n"


def test_each_refutation_gets_a_verdict(lab, tandem):
    lab.file("refuted.smt2", UNSAT)
    lab.file("trusted.smt2", POWER)
    reply = lab.compare(f"--solver=ours={tandem}", "--certify")
    assert reply.returncode == 0, reply.stderr
    rows = {row.file.rpartition("/")[2]: row for row in read_results(lab.out)}
    assert {name: row.certificate for name, row in rows.items()} == {
        "easy.smt2": "",
        "refuted.smt2": "valid",
        "trusted.smt2": "holey",
    }
    assert "power" in rows["trusted.smt2"].certificate_detail
    assert rows["refuted.smt2"].check_seconds > 0
    assert "Certificates" in reply.stdout
    assert "Certificates" in (lab.out / "report.html").read_text()
    assert "3 runs, 0 of them reused" in lab.compare(f"--solver=ours={tandem}").stderr


@pytest.mark.parametrize("forgery", ["", "(tandem-certificate 1 (rup 1 ()))"])
def test_a_missing_or_false_certificate_is_a_problem(lab, checker, forgery):
    lab.file("easy.smt2", UNSAT)
    (lab.folder / "tandem-check").symlink_to(checker)
    body = f'''for word; do case $word in --certificate=*) echo "{forgery}" > "${{word#*=}}";; esac
    done; echo unsat'''
    reply = lab.compare(lab.solver("forger", body, "Tandem version 0"), "--certify")
    assert reply.returncode == 1
    assert "invalid certificate" in reply.stdout


def test_the_checker_must_be_beside_the_solver(lab):
    reply = lab.compare(lab.solver("alone", "echo unsat", "Tandem version 0"), "--certify")
    assert reply.returncode == 2
    assert "tandem-check beside solver 'alone'" in reply.stderr
