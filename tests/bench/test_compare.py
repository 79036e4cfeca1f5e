"""bench/compare against solvers that misbehave."""

import csv
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from comparison import smtlib
from comparison.benchmarks import family_of
from comparison.results import read_results
from lab import SAT


def is_alive(process):
    path = Path(f"/proc/{process}/stat")
    return path.exists() and path.read_text().split()[2] != "Z"


def test_real_solvers_agree_and_the_report_stands_alone(lab, tandem):
    lab.file("QF_LIA/family/deep/<b>&$x$.smt2", "(assert (forall ((x Int)) true))(check-sat)")
    lab.file("=SUM(A1).smt2", "(assert false)(check-sat)")
    reply = lab.compare(
        f"--solver=tandem={tandem}", "--solver=z3", "--check-models", "--timeout=60", plots=True
    )
    assert reply.returncode == 0, reply.stderr
    rows = {(row.file, row.solver): row for row in read_results(lab.out)}
    easy = rows["easy.smt2", "tandem"]
    assert (len(rows), easy.status, easy.model, easy.version[:6]) == (6, "sat", "valid", "Tandem")
    assert rows["=SUM(A1).smt2", "tandem"].engine == "simplify"
    with (lab.out / "results.csv").open() as file:
        assert not any(cell.startswith("=") for row in csv.reader(file) for cell in row)
    page = (lab.out / "report.html").read_text()
    assert "&lt;b&gt;&amp;$x$.smt2" in page
    assert page.count('src="data:image/svg') == page.count("src=") == 2
    assert sorted(path.name for path in (lab.out / "plots").iterdir()) == [
        f"{name}.{kind}"
        for name in ("cactus-all", "scatter-all-z3-against-tandem")
        for kind in ("pdf", "svg")
    ]
    assert (easy.counters["checks"], rows["easy.smt2", "z3"].counters) == ("1", {})


def test_a_hanging_solver_is_ended_with_its_children(lab):
    reply = lab.compare(
        lab.solver("hang", "trap '' TERM; sleep 600 & echo $! > child; wait"), "--timeout=0.5"
    )
    assert (reply.returncode, lab.results()) == (0, ["timeout"])
    assert not is_alive((lab.folder / "child").read_text().strip())


def test_a_solver_that_eats_memory_is_stopped(lab):
    eater = lab.solver(
        "eat", f"{sys.executable} -c 'import time; x = b\"1\" * 300_000_000; time.sleep(600)'"
    )
    assert (lab.compare(eater, "--memory=100", "--timeout=60").returncode, lab.results()) == (
        0,
        ["memout"],
    )
    assert [row.memory_mb > 100 for row in read_results(lab.out)] == [True]


@pytest.mark.parametrize(
    ("body", "problem"),
    [("echo sat; kill -SEGV $$", "crash"), ("exit 3", "crash"), ("echo unsat", "contradiction")],
)
def test_crashes_and_lies_come_first_and_fail_the_run(lab, body, problem):
    reply = lab.compare(lab.solver("bad", body))
    assert reply.returncode == 1
    assert reply.stdout.splitlines()[2].startswith(problem)


def test_solvers_that_contradict_each_other_fail_the_run(lab):
    lab.file("easy.smt2", "(check-sat)")
    reply = lab.compare(lab.solver("yes", "echo sat"), lab.solver("no", "echo unsat"))
    assert (reply.returncode, "yes says sat, no says unsat" in reply.stdout) == (1, True)


def test_a_false_model_is_caught(lab):
    liar = lab.solver(
        "liar", "echo 'sat\n((define-fun x () Int (- 4)))'", version="Tandem version 0"
    )
    reply = lab.compare(liar, "--check-models")
    assert (reply.returncode, "invalid model" in reply.stdout) == (1, True)


def test_a_solver_sees_neither_status_nor_name(lab):
    lab.compare(lab.solver("spy", 'echo "$1" | cat - "$1" > seen; echo sat'))
    seen = (lab.folder / "seen").read_text()
    assert ("(check-sat)" in seen, ":status" in seen, "easy" in seen) == (True, False, False)


def test_results_are_reused_until_the_solver_or_the_file_changes(lab):
    counter = lab.solver("count", "echo >> calls; echo sat")
    lab.compare(counter)
    lab.compare(counter)
    lab.compare(counter, "--out=elsewhere", f"--reuse={lab.out}")
    assert (lab.folder / "calls").read_text() == "\n"
    lab.compare(lab.solver("count", "echo >> calls; echo  sat"))
    lab.file("easy.smt2", SAT + " ")
    lab.compare(counter)
    assert (lab.folder / "calls").read_text() == "\n" * 3


def test_an_interrupted_experiment_resumes(lab):
    lab.file("later.smt2", SAT + "; slow")
    solver = lab.solver(
        "slow",
        'echo >> calls; grep -q slow "$1" && [ ! -e hurry ] && echo $$ > waiting '
        "&& sleep 600; echo sat",
    )
    with subprocess.Popen(
        lab.command(solver, "--jobs=1", "--timeout=600"), cwd=lab.folder
    ) as process:
        while not ((lab.folder / "waiting").exists() and list(lab.out.glob("journal/*"))):
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
    assert (process.returncode, lab.results()) == (130, ["sat"])
    (lab.folder / "hurry").touch()
    assert (lab.compare(solver, "--timeout=600").returncode, lab.results()) == (0, ["sat", "sat"])
    assert (lab.folder / "calls").read_text() == "\n" * 3


def test_seeds_show_the_spread_and_folders_can_be_compared(lab):
    lucky = lab.solver("lucky", '[ "$1" = 1 ] && echo sat || echo unknown') + " {seed}"
    assert "0-1" in lab.compare(lucky, "--seeds=3").stdout
    lab.compare(lab.solver("lucky", "echo sat"), "--out=new")
    assert "won     lucky   easy.smt2" in lab.compare("--diff", "out", "new").stdout


def test_the_ablation_runs_every_variant(lab, project):
    reply = lab.compare("--ablation")
    assert (reply.returncode, "error" in lab.results()) == (0, False)
    # Each switch finds its counters among those that Tandem prints.
    assert ("Effect of each part" in reply.stdout, "not counted" in reply.stdout) == (True, False)
    assert [row.solver for row in read_results(lab.out)] == [
        "hybrid",
        "hybrid-no-guided-sls",
        "hybrid-no-independent-sls",
        "hybrid-no-sls-rephase",
        "hybrid-no-rephase",
        "hybrid-no-conflict-frequency",
        "hybrid-no-feedback",
        "hybrid-no-sls",
        "cdclt-only",
        "sls-only",
    ]


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["--solver=nobody"], "is not one of"),
        (["--solver=a=/no/such/program"], "was not found"),
        (["empty"], "no .smt2 file"),
        (["missing"], "no such file or folder"),
        (["--timeout=0"], "not a positive number"),
        (["--array-size=0"], "not a positive number"),
        (["--sbatch=--partition=short"], "needs --slurm"),
        (["--match=easy", "--match=absent"], "--match absent: no file"),
        (["--solver=z3", "--certify"], "would check nothing"),
        (["--solver=z3", "--baseline=z4"], "--baseline z4: the solvers are z3"),
        (["--report=empty"], "No such file"),
    ],
)
def test_bad_usage_gets_a_clear_error(lab, words, complaint):
    (lab.folder / "empty").mkdir()
    reply = lab.compare(*words)
    assert (reply.returncode, complaint in reply.stderr, "Traceback" in reply.stderr) == (
        2,
        True,
        False,
    )


THREE_CHECKS = """(declare-const p Bool)(assert p) ; (check-sat)
(set-info :status sat)(check-sat)
(check-sat-assuming ((not p)))
(set-info :status sat)(check-sat)"""


def test_all_checks_are_counted_up_to_an_error_or_the_limit(lab, tandem):
    lab.file("easy.smt2", THREE_CHECKS)
    reply = lab.compare(
        "--all-checks",
        "--timeout=2",
        f"--solver=tandem={tandem}",
        lab.solver("slow", "echo sat; echo unsat; sleep 60"),
        lab.solver("unsure", "echo sat; echo unknown; echo sat"),
        lab.solver("refusing", "echo sat; echo '(error \"no\")'; echo sat; echo unsat"),
    )
    assert reply.returncode == 0
    assert [(row.statuses, row.answers, row.result) for row in read_results(lab.out)] == [
        ("s?s", "sus", "sat"),
        ("s?s", "su", "timeout"),
        ("s?s", "s?s", "unknown"),
        ("s?s", "s", "error"),
    ]
    counts = reply.stdout.partition("Checks answered")[2].splitlines()[2:6]
    assert [line.split()[3] for line in counts] == ["3", "2", "2", "1"]


def test_only_all_checks_sees_a_later_contradiction(lab):
    lab.file("easy.smt2", THREE_CHECKS)
    right = lab.solver("right", "echo sat; echo unsat; echo sat")
    wrong = lab.solver("wrong", "echo sat; echo sat; echo sat")
    assert lab.compare(right, wrong).returncode == 0
    reply = lab.compare(right, wrong, "--all-checks")
    assert reply.returncode == 1
    assert "check 2: right says unsat, wrong says sat" in reply.stdout


@pytest.mark.parametrize(
    ("path", "family"),
    [
        ("/lib/non-incremental/QF_NIA/20170427-VeryMax/ITS/a.smt2", "QF_NIA/20170427-VeryMax"),
        ("/lib/QF_LRA/QF_LRA/sal/a.smt2", "QF_LRA/sal"),
        ("/lib/mine/deep/a.smt2", "mine"),
        ("/lib/a.smt2", "lib"),
    ],
)
def test_families(path, family):
    assert family_of(Path(path), Path("/lib")) == family


def test_only_a_real_status_command_is_removed():
    script = b'(set-info :source |(set-info :status sat)|)(set-info  :status\nunsat)(echo ";")'
    assert smtlib.strip_info(script) == (
        b'(set-info :source |(set-info :status sat)|)(echo ";")',
        "unsat",
    )


def test_only_a_real_version_command_is_removed():
    quoted = b"(set-info :source |(set-info :smt-lib-version 2.6)|)"
    script = b'(set-info :smt-lib-version 2.7)%s( set-info\n:smt-lib-version "2.0" )' % quoted
    assert smtlib.strip_info(script) == (quoted, "unknown")


def test_yices_answers_a_script_of_a_later_version(lab):
    lab.file("easy.smt2", "(set-info :smt-lib-version 2.7)(set-logic QF_LIA)" + THREE_CHECKS)
    lab.compare("--solver=yices", "--all-checks", "--timeout=60")
    assert [row.answers for row in read_results(lab.out)] == ["sus"]


def test_random_formulas_have_the_asked_shape_and_can_be_solved(lab, project, tandem):
    words = ["--atoms=9", "--clauses=12", "--count=3"]
    subprocess.run(
        [sys.executable, project / "bench/random-formulas", lab.folder / "files", *words],
        check=True,
    )
    text = (lab.folder / "files/20-9-12-2.smt2").read_text()
    assert (text.count("(define-fun"), text.count("(assert")) == (9, 12)
    assert (
        lab.compare(
            f"--solver=walk={tandem} --engine=walksmt", "--solver=z3", "--match=20-9"
        ).returncode
        == 0
    )
    assert lab.results() == ["sat"] * 6


def test_random_formulas_replace_no_other_file(lab, project):
    command = [sys.executable, project / "bench/random-formulas", lab.folder / "files"]
    assert [subprocess.run([*command, "--count=1"]).returncode for _ in range(2)] == [0, 0]
    mine = lab.file("20-40-140-2.smt2", SAT)
    assert subprocess.run([*command, "--count=3"]).returncode == 1
    assert (mine.read_text(), mine.with_name("20-40-140-1.smt2").exists()) == (SAT, False)
