"""tandem-cluster on its local cluster."""

import gzip
import hashlib
import re
import shutil
import signal
import subprocess
import sys

import pytest
from clusters import (
    ENDLESS,
    PATIENCE,
    assert_every_port_needs_a_key,
    entries_in,
    is_alive,
    listening_addresses,
    pigeons,
    solvers_of,
    wait_until,
)
from fuzz.generator import generate
from fuzz.judge import Judge
from tandem_cluster.journal import format_line

TREE_ONLY = ("--workers=2", "--whole=0", "--task-ticks=20000", "--quiet")
SMALL = pigeons(5) + "(check-sat)"
OLD_CERTIFICATE = b"(tandem-certificate 1\n(trust 1 old ())\n)\n"

DIALOGUE = """(set-option :print-success true)(declare-const x Int)(declare-const |é y| Real)
(declare-sort U 0)(declare-const u U)(declare-fun f (Int) U)
(assert (! (= (* x x) 49) :named square))(assert (and (< x 0) (= (f x) u) (distinct (f 0) u)))
(assert (and (> |é y| 0) (= (* |é y| |é y|) 2)))
(check-sat)(get-value (x |é y| (= (f (- 7)) u)))
(push)(assert (! (> x (- 7)) :named above))(check-sat)(get-unsat-core)(get-model)(pop)
(check-sat-assuming ((= (div x 0) 3)))(get-value ((div x 0)))
(push)(assert (> undeclared 0))(check-sat)(get-info :reason-unknown)(pop)
(minimize (* 2 x))(check-sat)(get-objectives)(frobnicate)(check-sat)(echo "done")
"""


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_it_replies_as_tandem_does(cluster, tandem, pack):
    script = pack(DIALOGUE.encode())
    own = subprocess.run([tandem], input=script, capture_output=True, check=False)
    reply = cluster.run(script, "--workers", "2", "--task-ticks=1", "--quiet", "--checkpoint=c")
    assert reply == (own.returncode, own.stdout.decode(), "")
    assert any("core" in entry for entry in entries_in(cluster.folder / "c"))


@pytest.mark.parametrize("whole", [0, 1, 2])
def test_random_scripts_agree_with_z3(cluster, installed, whole):
    wrapper = cluster.folder / "wrapper"
    wrapper.write_text(
        f"#!/bin/sh\nPYTHONPATH='{installed}' exec '{sys.executable}' -m tandem_cluster --quiet "
        f"--workers=2 --whole={whole} --task-ticks=9 --checkpoint='{cluster.folder}'/c$$ \"$@\""
    )
    wrapper.chmod(0o755)
    scripts = [generate(20 * whole + seed, engines=["auto"]) for seed in range(12)]
    verdicts = Judge(str(wrapper), "z3", 1).judge(scripts)
    assert not verdicts.failures
    assert verdicts.counts["sat"] and verdicts.counts["unsat"]
    assert any("cube" in entry for entry in entries_in(next(cluster.folder.glob("c*"))))


def verdict_on(cluster, checker):
    words = [checker, "script.smt2", "proof"]
    return subprocess.run(words, cwd=cluster.folder, capture_output=True, text=True).stdout


def test_the_parts_join_into_one_certificate(cluster, checker):
    assert cluster.run(SMALL, *TREE_ONLY, "--certificate", "proof") == (0, "unsat\n", "")
    assert (cluster.folder / "proof").read_text().count("(case") > 2
    assert verdict_on(cluster, checker) == "valid\n"
    (cluster.folder / "script.smt2").write_text(re.sub(r"\(assert \(or.*", "", SMALL, count=1))
    assert verdict_on(cluster, checker).startswith("invalid\n")


def test_cores_without_a_certificate_are_found_again_when_one_is_wanted(cluster, checker):
    assert cluster.run(SMALL, *TREE_ONLY, "--checkpoint=c")[1] == "unsat\n"
    assert cluster.run(SMALL, *TREE_ONLY, "--checkpoint=c", "--certificate=proof")[1] == "unsat\n"
    assert verdict_on(cluster, checker) == "valid\n"


def test_a_time_limit_gives_unknown(cluster):
    reply = cluster.run(ENDLESS + "(get-info :reason-unknown)", "--timeout", "0.5", "--quiet")
    assert reply == (0, 'unknown\n(:reason-unknown "timeout")\n', "")


def test_it_shows_progress_listens_on_loopback_and_goes_on_after_an_interruption(cluster):
    process = cluster.start(
        ENDLESS + "(get-info :reason-unknown)", "--workers=2", "--task-ticks=99"
    )
    assert re.fullmatch(r"; \d+ s: [\d.]+% closed, .* 2 workers\n", process.stderr.readline())
    assert {address.partition(":")[0] for address in listening_addresses(process)} == {"0100007F"}
    assert_every_port_needs_a_key(process)
    children = solvers_of(process)
    process.send_signal(signal.SIGINT)
    assert process.communicate(timeout=PATIENCE)[0] == 'unknown\n(:reason-unknown "interrupted")\n'
    assert process.returncode == 0
    assert children and not any(map(is_alive, children))


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM])
def test_no_child_outlives_the_coordinator(cluster, number):
    process = cluster.start(ENDLESS, "--workers=2", "--whole=2", "--task-ticks=1")
    children = wait_until(lambda: len(found := solvers_of(process)) == 3 and found)
    process.send_signal(number)
    wait_until(lambda: not any(map(is_alive, children)))


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_scratch_files_are_private_and_go_with_a_run_that_is_ended(cluster, number):
    (scratch := cluster.folder / "scratch").mkdir()
    cluster.environment["TMPDIR"] = str(scratch)
    (cluster.folder / "proof").write_bytes(OLD_CERTIFICATE)
    process = cluster.start(ENDLESS, "--workers=1", "--task-ticks=1", "--certificate=proof")
    wait_until(lambda: len(solvers_of(process)) == 2)
    assert {path.stat().st_mode & 0o777 for path in scratch.glob("*/")} == {0o700}
    process.send_signal(number)
    assert process.wait(PATIENCE) == -number
    assert not list(scratch.iterdir()) and (cluster.folder / "proof").read_bytes() == b""


def test_no_problem_is_taken_for_an_output(cluster):
    (other := cluster.folder / "other.smt2").write_text(SMALL)
    status, replies, errors = cluster.run(SMALL, "--certificate", "other.smt2")
    assert (status, replies, other.read_text()) == (2, "", SMALL)
    assert "other.smt2: it holds a script" in errors
    script = '(set-option :regular-output-channel "script.smt2")(check-sat)'
    assert cluster.run(script)[0] == 2
    assert (cluster.folder / "script.smt2").read_text() == script


@pytest.mark.parametrize("words", ["--tls-ca-file=missing --tls-cert=missing", "--checkpoint=c"])
def test_a_start_that_fails_keeps_the_certificate(cluster, words):
    write_journal(cluster, "another script")
    (cluster.folder / "proof").write_bytes(OLD_CERTIFICATE)
    assert cluster.run(SMALL, "--certificate=proof", *words.split())[0] == 2
    assert (cluster.folder / "proof").read_bytes() == OLD_CERTIFICATE


def write_journal(cluster, script, *entries, version=1):
    header = {"tandem-checkpoint": version, "script": hashlib.sha256(script.encode()).hexdigest()}
    (cluster.folder / "c").mkdir()
    path = cluster.folder / "c/journal"
    path.write_bytes(b"".join(map(format_line, [header, *entries])))
    return path


# Only the journal makes this script unsatisfiable, so every line of it must be read.
TRUSTING = "(declare-const x Int)(declare-const p Bool)(assert (or p (> (* x x) 5)))(check-sat)"
FORMAT_1 = b"""\
beff94fd {"tandem-checkpoint": 1, \
"script": "eba09b0ebf93e30d47e2d4f3de3ea1faa49fe7688d1e743c43e99d697ea311a9"}
57b0c09d {"check": 1, "cube": [], "seconds": 1.5, "split": ["(<= x 0)", "p"], "effort": 0}
f093aa98 {"check": 1, "facts": [["(not (<= x 0))"]]}
532250a9 {"check": 1, "cube": ["(not (<= x 0))", "p"], "seconds": 0.5, "core": ["p"]}
30528987 {"check": 1, "cube": ["(not (<= x 0))", "(not p)"], "seconds": 0.5\
, "core": ["(not p)", "(not (<= x 0))"]}
"""


def test_a_checkpoint_of_format_1_is_resumed_past_a_line_that_is_cut_off(cluster):
    (cluster.folder / "c").mkdir()
    (cluster.folder / "c/journal").write_bytes(FORMAT_1 + b'0badf00d {"check": 1, "co')
    assert cluster.run(TRUSTING, "--checkpoint=c", "--task-ticks=1") == (0, "unsat\n", "")
    assert (cluster.folder / "c/journal").read_bytes() == FORMAT_1


def test_what_was_found_after_other_failures_is_not_resumed(cluster):
    script = "(assert nothing)" + TRUSTING
    cluster.run(script.replace(TRUSTING, SMALL), *TREE_ONLY, "--checkpoint=other")
    (failures,) = {entry["failures"] for entry in entries_in(cluster.folder / "other")}
    for recorded, answer in ((failures, "unsat"), (failures + 2, "unknown"), (0, "unknown")):
        shutil.rmtree(cluster.folder / "c", ignore_errors=True)
        write_journal(cluster, script, {"check": 1, "failures": recorded, "facts": [[]]})
        assert cluster.run(script, "--checkpoint=c", "--task-ticks=1")[1].endswith(f"{answer}\n")


def test_a_header_that_is_cut_off_is_written_again(cluster):
    path = write_journal(cluster, SMALL)
    header = path.read_bytes()
    path.write_bytes(header[:-1])
    assert cluster.run(SMALL, *TREE_ONLY, "--checkpoint=c")[1] == "unsat\n"
    assert path.read_bytes().startswith(header)


def test_a_core_gets_a_budget_that_fits_the_work_of_the_tasks(cluster):
    script = pigeons(8) + "(declare-const u Bool)(assert (! u :named U))(check-sat)(get-unsat-core)"
    assert cluster.run(script, "--workers=1", "--task-ticks=1000")[1] == "unsat\n()\n"


@pytest.mark.parametrize(
    ("script", "version", "damage", "cause"),
    [
        (SMALL + " ", 1, b"", "belongs to another script"),
        (SMALL, 2, b"", "is not in format 1"),
        (SMALL, 1, b'00000000 {"check": 1, "cube": [], "core": []}\n', "line 2: damaged"),
        (SMALL, 1, format_line({"cube": [], "seconds": 1, "core": []}), "line 2: damaged"),
    ],
)
def test_a_wrong_checkpoint_is_refused_and_left_alone(cluster, script, version, damage, cause):
    path = write_journal(cluster, script, version=version)
    path.write_bytes(before := path.read_bytes() + damage)
    status, replies, errors = cluster.run(SMALL, "--checkpoint=c")
    assert (status, replies, path.read_bytes()) == (2, "", before)
    assert cause in errors


def test_two_runs_cannot_share_a_checkpoint(cluster):
    first = cluster.start(ENDLESS, "--checkpoint=c", "--workers=1")
    wait_until(lambda: len(solvers_of(first)) == 2)
    assert "another run is using" in cluster.run(ENDLESS, "--checkpoint=c")[2]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--workers=0", "from 1 to"),
        ("--timeout=soon", "timeout"),
        ("--frobnicate", "unknown option --frobnicate"),
        ("other.smt2", "only one file"),
        ("--certificate=script.smt2", "it holds the script"),
        ("--checkpoint=c --certificate=c/journal", "it holds the checkpoint"),
        ("--checkpoint=script.smt2", "script.smt2"),
        ("--tls-cert=key.pem", "TLS needs both"),
        ("--listen=tcp://0.0.0.0:8786", "use tls://"),
        ("--listen=tcp://localhost:8786", "without a key"),
        ("--listen=127.0.0.1:8786", "without a key"),
        ("--listen=tls://[::1]:8786", "without a key"),
        ("--listen=somewhere", "--listen takes"),
        ("--scheduler=carrier://pigeon", "cannot reach carrier://pigeon"),
    ],
)
def test_bad_usage_is_named(cluster, words, cause):
    status, replies, errors = cluster.run(SMALL, *words.split())
    assert (status, replies) == (2, "")
    assert cause in errors and "Traceback" not in errors


def test_it_runs_on_a_python_that_was_built_for_an_old_system(cluster):
    """Conda's is, and so lacks the newer calls of Linux."""
    (cluster.folder / "sitecustomize.py").write_text(
        "import os, posix\n"
        "for name in 'memfd_create', 'pidfd_open', 'eventfd', 'copy_file_range':\n"
        "    vars(os).pop(name, None), vars(posix).pop(name, None)\n"
    )
    cluster.environment["PYTHONPATH"] += f":{cluster.folder}"
    script = pigeons(3) + "(check-sat)"
    assert cluster.run(script, "--task-ticks=1", "--quiet") == (0, "unsat\n", "")
