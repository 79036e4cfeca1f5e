"""The two clocks, and what is kept of a run that ends at its limit."""

import itertools
import os
import threading

import pytest
from comparison import process
from comparison.results import read_results

SPIN = "while :; do :; done"
TANDEM = "Tandem version 0"


def pigeons(command, holes=14):
    """No solver finishes this in the time of a test."""
    birds, places = range(holes + 1), range(holes)
    lines = [f"(declare-const p{bird}_{hole} Bool)" for bird in birds for hole in places]
    lines += [
        f"({command} (or {' '.join(f'p{bird}_{hole}' for hole in places)}))" for bird in birds
    ]
    lines += [
        f"(assert (not (and p{one}_{hole} p{other}_{hole})))"
        for hole in places
        for one, other in itertools.combinations(birds, 2)
    ]
    return "".join(lines) + "(check-sat)"


def test_the_cpu_clock_does_not_count_waiting(lab):
    solvers = lab.solver("waits", "sleep 0.7; echo sat"), lab.solver("spins", f"({SPIN}) & wait")
    reply = lab.compare(*solvers, "--timeout=0.5", "--clock=cpu")
    waits, spins = read_results(lab.out)
    assert (waits.result, waits.par2) == ("sat", waits.cpu_seconds)
    assert (spins.result, spins.detail, spins.cpu_seconds >= 0.5) == ("timeout", "", True)
    assert "arning" not in reply.stdout + reply.stderr


def test_the_wall_clock_warns_in_the_terminal_and_is_scored_apart(lab):
    solver = lab.solver("waits", "sleep 0.7; echo sat")
    lab.compare(solver, "--timeout=0.5", "--clock=cpu")
    reply = lab.compare(solver, "--timeout=0.5")
    assert (lab.results(), "Part 2" in lab.page()) == (["sat", "timeout"], True)
    assert "warning: solver 'waits' got" in reply.stderr
    assert "--clock=cpu" in reply.stdout


def test_a_solver_that_sleeps_is_ended_under_the_cpu_clock_and_run_again(lab):
    solver = lab.solver("sleeps", "exec sleep 600")
    for _ in range(2):
        reply = lab.compare(solver, "--timeout=0.05", "--clock=cpu")
        assert "0 of them reused" in reply.stderr
        assert "did not get their CPU time" in reply.stdout
    assert [(one.result, one.detail) for one in read_results(lab.out)] == [
        ("timeout", process.STARVED)
    ]


def test_counters_are_kept_at_the_limit_but_late_answers_are_not(lab):
    last_words = """echo sat; echo '{"answered_by": "sls", "new_key": 7}' >&2; exit"""
    lab.solver("inner", f"late() {{ {last_words}; }}; trap late TERM; {SPIN}")
    wrapper = lab.solver("wrapper", "./inner | cat; echo done >&2", TANDEM)
    assert lab.compare(wrapper, "--timeout=0.3", "--clock=cpu", "--all-checks").returncode == 0
    (one,) = read_results(lab.out)
    assert (one.result, one.answers, one.engine) == ("timeout", "", "")
    assert one.counters == {"new_key": "7"}


def test_tandem_tells_its_counters_at_the_limit(lab, tandem):
    lab.file("easy.smt2", pigeons("assert"))
    lab.compare(f"--solver=t={tandem} --engine=sls", "--timeout=0.5", "--clock=cpu")
    (one,) = read_results(lab.out)
    assert (one.result, one.counters["checks"]) == ("timeout", "1")


def test_an_optimiser_gives_its_interval_under_the_cpu_clock(lab):
    lab.file("easy.smt2", pigeons("assert-soft"))
    lab.compare("--solver=z3", "--timeout=1", "--clock=cpu")
    (one,) = read_results(lab.out)
    assert (one.result, one.intervals[:3], one.cpu_seconds >= 0.75) == ("unknown", "(0 ", True)


def test_a_solver_that_dies_of_the_interruption_has_not_crashed(lab):
    lab.file("easy.smt2", "(declare-const x Int)(minimize x)(check-sat)")
    reply = lab.compare(lab.solver("reads", SPIN, TANDEM), "--timeout=0.4", "--clock=cpu")
    assert (reply.returncode, lab.results()) == (0, ["timeout"])


@pytest.mark.parametrize("body", ["echo sat", f"trap '' TERM; {SPIN}"])
def test_no_run_needs_what_condas_python_lacks_or_outlasts_its_grace(monkeypatch, body):
    monkeypatch.delattr(os, "pidfd_open", raising=False)
    monkeypatch.setattr(process, "GRACE_SECONDS", 0.1)
    limits, notice = process.Limits(0.2, 99, "cpu"), process.Notice(terminates=True)
    usage = process.run_limited(["sh", "-c", body], limits, notice, threading.Event())
    assert (usage.output, usage.exceeded) == ((b"", "timeout") if SPIN in body else (b"sat\n", ""))
