"""bench/soften."""

import gzip
import shutil
import subprocess
import sys

import pytest
from comparison.results import read_results

HEAD = "(set-info :status sat)(declare-const x Int)(declare-const r Real)(declare-const p Bool)"
BOUNDS = f"{HEAD}(assert (and {' '.join(f'(> x {i})' for i in range(1000))}))(check-sat)"
TANGLED = f"""{HEAD}(declare-const soft!0 Int)(declare-sort U 0)(declare-const u U)
(declare-const v U)(push)(assert false)(pop)
(assert (and (> x 1) (and (! (< x 9) :named small) (distinct u v))))
(assert (let ((x (+ x 1)) (once (and (> r 1.0) (< r 2.0))) (twice (and p (> soft!0 0))))
  (and (> x 3) once twice (or twice small))))
(check-sat)(assert false)(check-sat)"""


@pytest.fixture
def soften(lab, project):
    def soften(*words, out="soft"):
        command = [sys.executable, project / "bench/soften", "files", out, *words]
        return subprocess.run(command, capture_output=True, text=True, cwd=lab.folder)

    return soften


def written(lab):
    return (lab.folder / "soft/easy.smt2").read_text()


def optima(lab, tandem):
    lab.file("easy.smt2", written(lab))
    reply = lab.compare(f"--solver=t={tandem}", "--solver=z3", "--timeout=60")
    assert (reply.returncode, lab.results()) == (0, ["sat", "sat"])
    return {row.intervals for row in read_results(lab.out)}


@pytest.mark.parametrize(
    ("words", "count"),
    [([], 80), (["--percent=2", "--wishes=5"], 25), (["--most=200", "--wishes=0"], 100)],
)
def test_the_number_of_soft_constraints(lab, soften, words, count):
    lab.file("easy.smt2", BOUNDS)
    soften(*words)
    assert written(lab).count("(assert-soft ") == count
    assert written(lab).endswith("(check-sat)\n(get-objectives)\n")


def test_the_seed_alone_decides(lab, soften):
    lab.file("easy.smt2", BOUNDS)
    texts = []
    for seed in (1, 1, 2):
        soften(f"--seed={seed}")
        texts.append(written(lab))
        shutil.rmtree(lab.folder / "soft")
        lab.file("another.smt2", TANGLED)
    assert texts[0] == texts[1] != texts[2]


def test_wishes_raise_the_optimum_above_zero(lab, soften, tandem):
    lab.file("easy.smt2", TANGLED)
    soften("--percent=50")
    assert "(0 0)" not in optima(lab, tandem)


def test_conjuncts_are_found_through_let_and_are_no_longer_hard(lab, soften, tandem):
    lab.file("easy.smt2", TANGLED)
    soften("--percent=100", "--wishes=0")
    assert written(lab).count("(assert-soft ") == 8
    assert optima(lab, tandem) == {"(0 0)"}
    lab.file("easy.smt2", HEAD + "(assert (let ((y x)) (and (> y 0) (< y 0))))(assert false)")
    shutil.rmtree(lab.folder / "soft")
    soften("--percent=100", "--wishes=0")
    assert "(0 0)" not in optima(lab, tandem)


def test_a_deep_term_gives_output_of_linear_size(lab, soften):
    depth = 5000
    script = f"{HEAD}(assert {'(let ((x (+ x 1))) (and (> x 0) ' * depth}p{'))' * depth})"
    lab.file("easy.smt2", script)
    soften()
    assert written(lab).count("(assert-soft ") == 80
    assert len(written(lab)) < 1.1 * len(script)


def test_files_are_chosen_by_status_and_name(lab, soften):
    lab.file("deep/open.smt2.gz", gzip.compress(b"(declare-const p Bool)(assert p)(check-sat)"))
    assert soften().stdout == "1 of 2 files written\n"
    assert not (lab.folder / "soft/deep").exists()
    assert "--all" in soften("--match=open").stderr
    soften("--match=open", "--all")
    assert ":status" not in (lab.folder / "soft/deep/open.smt2").read_text()


@pytest.mark.parametrize("name", ["last.smt2", "last.smt2.gz"])
def test_nothing_is_written_if_a_target_exists(lab, soften, name):
    lab.file("last.smt2", BOUNDS)
    (lab.folder / "soft").mkdir()
    (lab.folder / "soft" / name).write_text(TANGLED)
    assert f"{name} exists" in soften().stderr
    assert [path.read_text() for path in (lab.folder / "soft").iterdir()] == [TANGLED]


def test_two_files_do_not_share_a_target(lab, soften):
    lab.file("easy.smt2.gz", gzip.compress(BOUNDS.encode()))
    assert "would both become" in soften().stderr


def test_the_status_of_a_later_check_does_not_count(lab, soften):
    lab.file("easy.smt2", "(check-sat-assuming (false))(set-info :status sat)(check-sat)")
    assert "no file has the status sat" in soften().stderr


@pytest.mark.parametrize(
    ("words", "out", "complaint"),
    [
        ([], "files", "would be overwritten"),
        (["--match=("], "soft", "--match ("),
        (["--percent=101"], "soft", "from 0 to 100"),
    ],
)
def test_bad_usage_gets_a_clear_error(soften, words, out, complaint):
    reply = soften(*words, out=out)
    assert reply.returncode
    assert (complaint in reply.stderr, "Traceback" in reply.stderr) == (True, False)
