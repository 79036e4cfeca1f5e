"""Solvers under threads, signals and misuse."""

import copy
import os
import pickle
import random
import signal
import subprocess
import sys
import threading

import pytest
import tandem
from fuzz.certificates import check
from tandem import (
    Bool,
    Int,
    Ints,
    IntVector,
    Optimize,
    Or,
    Real,
    Solver,
    TandemError,
    sat,
    unknown,
    unsat,
)


def endless():
    x, y, z = Ints("x y z")
    solver = Solver()
    solver.add(x**3 + y**3 + z**3 == 114)
    return solver


def test_other_threads_run_during_a_check_and_can_interrupt_it():
    solver, is_over, refusals = endless(), threading.Event(), []

    def meddle():
        while not is_over.wait(0.01):
            try:
                solver.model()
            except TandemError as error:
                refusals.append(str(error))
            if any("busy" in one for one in refusals):
                solver.interrupt()

    thread = threading.Thread(target=meddle)
    thread.start()
    answer = solver.check()
    is_over.set()
    thread.join()
    assert (answer, solver.reason_unknown()) == (unknown, "interrupted")


INTERRUPTED = """
import signal
from tandem import *
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits it as ignored
signal.alarm(120)
x, y, z = Ints("x y z")
solver = Solver()
solver.add(x**3 + y**3 + z**3 == 114)
try:
    print("checking", flush=True)
    solver.check()
except KeyboardInterrupt:
    print(solver.check(x == 0, y == 0))
"""


def test_ctrl_c_ends_a_check_and_leaves_the_solver_whole(project):
    environment = os.environ | {"PYTHONPATH": str(project / "build/python")}
    with subprocess.Popen(
        [sys.executable, "-c", INTERRUPTED], stdout=subprocess.PIPE, text=True, env=environment
    ) as child:
        assert child.stdout.readline() == "checking\n"
        threading.Event().wait(0.3)
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=60)[0] == "unsat\n"
    assert child.returncode == 0


def test_a_solver_with_scopes_agrees_with_a_fresh_one():
    chance, variables, solver, answers = random.Random(0), IntVector("v", 5), Solver(), []

    def atom():
        left, right = chance.sample(variables, 2)
        return chance.choice([left < right, left == right + chance.randint(-1, 1), left > 2])

    for _ in range(1500):
        action = chance.randrange(7)
        if action < 2 and solver.num_scopes():
            solver.pop(chance.randint(0, solver.num_scopes()))
        elif action == 2 or not solver.num_scopes():
            solver.push()
        elif action < 5:
            solver.add(atom(), Or(atom(), atom()))
        else:
            assumption = atom()
            answers.append(solver.check(assumption))
            assert answers[-1] == copy.copy(solver).check(assumption)
    assert min(answers.count(sat), answers.count(unsat)) > 50


def test_results_outlive_changes_to_the_solver():
    x, solver = Int("x"), Solver()
    with solver:
        solver.add(x == 4)
        assert solver.check() == sat
    first = solver.model()
    solver.add(x == 5)
    assert solver.check() == sat
    assert (first[x].as_long(), solver.model()[x].as_long()) == (4, 5)


def test_a_certificate_fits_the_script(checker):
    x, r, solver = Int("a name"), Real("a name"), Solver()
    shared = x * 3 - r / 2 + -1
    solver.assert_and_track(shared > 0.5, "first")
    solver.add(tandem.AtMost(shared >= 0, Bool("p"), 1))
    assert solver.check(Bool("p")) == unsat
    assert sorted(map(str, solver.unsat_core())) == ["first", "p"]
    assert check(checker, solver.to_smt2(Bool("p")), solver.proof()) == ["valid"]
    assert check(checker, solver.to_smt2(), solver.proof())[0] == "invalid"


def test_options_and_statistics():
    solver = endless()
    solver.set(rlimit=100_000, random_seed=3)
    solver.set("engine", "sls")
    assert (solver.check(), solver.reason_unknown()) == (unknown, "timeout")
    assert solver.statistics().get_key_value("sls steps") == solver.statistics().sls_steps > 0
    solver.reset()
    solver.add(Int("x") * Int("x") == 4)
    assert solver.check() == sat
    assert solver.statistics().answered_by == "independent-sls"


@pytest.fixture
def global_options():
    yield tandem.set_param
    tandem.reset_params()


def test_a_global_option_holds_at_each_check_unless_the_solver_has_its_own(global_options):
    x, y = Ints("x y")
    solvers = [Solver(), Optimize(), Solver()]
    for solver in solvers:
        solver.add(x > 1, y > x)
        assert solver.check() == sat
        solver.add(x * y == 391)
    solvers[2].set(rlimit=10**9)
    global_options("rlimit", 1)
    solvers.append(copy.copy(solvers[0]))
    assert [solver.check() for solver in solvers] == [unknown, unknown, sat, unknown]
    tandem.reset_params()
    assert [solver.check() for solver in solvers] == [sat] * 4


def test_a_global_timeout_reaches_an_earlier_solver(global_options):
    solver = endless()
    global_options("timeout", 20)
    assert (solver.check(), solver.reason_unknown()) == (unknown, "timeout")


def test_names_are_tracked_after_an_earlier_request_for_cores(global_options):
    first, second = Solver(), Solver()
    first.from_string("(set-option :produce-unsat-cores true)")
    for solver in (first, second):
        solver.from_string("(assert (! false :weight 1 :named a))")
        assert (solver.check(), str(solver.unsat_core())) == (unsat, "[a]")
        global_options(unsat_core=True)


@pytest.mark.parametrize(("bounded", "first"), [(False, "oo"), (True, "1 + -1*epsilon")])
def test_objectives_after_one_that_no_model_attains_have_their_optima(bounded, first):
    r, x, optimize = Real("r"), Int("x"), Optimize()
    optimize.add(r > 0, Or(r < 1, not bounded), x >= 2, x <= 7)
    objectives = [optimize.maximize(r), optimize.add_soft(r >= 0.75), optimize.maximize(x)]
    assert optimize.check() == sat
    for objective, optimum in zip(objectives, [first, "0", "7"], strict=True):
        ends = objective.value(), optimize.lower(objective), optimize.upper(objective)
        assert [*map(str, ends)] == [optimum] * 3


def test_a_refused_option_changes_no_answer():
    optimize = Optimize()
    optimize.add_soft(Bool("p"))
    with pytest.raises(TandemError, match="priority"):
        optimize.set(priority="best")
    assert optimize.check() == sat


def test_a_number_and_its_text_are_different_ids():
    optimize = Optimize()
    costs = [optimize.add_soft(False, 2, 1), optimize.add_soft(False, 3, "1")]
    assert optimize.check() == sat
    assert [cost.value().as_long() for cost in costs] == [2, 3]


def test_each_better_model_is_reported_and_a_failure_there_ends_the_check():
    x, optimize, seen = Int("x"), Optimize(), []
    optimize.add(x * x <= 1000)
    objective = optimize.maximize(x)
    optimize.set_on_model(
        lambda model: seen.append((model[x].as_long(), objective.lower().as_long()))
    )
    assert optimize.check() == sat
    assert seen == sorted(seen)
    assert seen[-1] == (31, 31)
    optimize.set_on_model(lambda _: optimize.check())
    with pytest.raises(TandemError, match="busy"):
        optimize.check()
    optimize.set_on_model(None)
    assert (optimize.check(), objective.value().as_long()) == (sat, 31)


def test_a_formula_past_a_limit_fails_each_check_until_it_is_popped():
    solver = Solver()
    solver.add(Int("x") > 0)
    with solver:
        solver.add(Real("r") ** 10001 > 0)
        for _ in range(2):
            with pytest.raises(TandemError, match="10000"):
                solver.check()
    assert solver.check() == sat


@pytest.mark.parametrize(
    ("misuse", "complaint"),
    [
        ("Solver().model()", "model is not available"),
        ("Int('x') == [1]", "not a list"),
        ("Int('x') == 'five'", "not a number"),
        ("Solver().proof()", "proof is not available"),
        ("Solver().pop()", "cannot pop 1 of 0"),
        ("Solver().add(Int('x'))", "x is Int, but Bool is needed"),
        ("Solver().add('x')", "not a str"),
        ("Solver().check(None)", "not a NoneType"),
        ("Solver().set(timeout=-1)", "takes whole milliseconds"),
        ("Solver().set(nothing=1)", "'nothing' is not supported"),
        ("Solver().set('print-success', True)", "not supported"),
        ("Solver().set('seed', '1) (assert false')", "is no setting"),
        ("Solver().from_file('/no/such/file')", "cannot read"),
        ("Optimize().minimize(Int('x')).value()", "not part of the last check"),
        ("Optimize().add_soft(True, Int('x'))", "not a rational"),
        ("Real('r') % 2", "r is Real, but Int is needed"),
        ("Const('u', DeclareSort('U')) == 1", "u is U, but Int is needed"),
        ("Function('f', IntSort(), IntSort())(1, 2)", "takes 1 arguments, not 2"),
        ("RealVal(float('nan'))", "not a number"),
        ("RealVal('1/0')", "not a number"),
        ("IntVal('1e999999999')", "not a number"),
        ("ArithRef()", "comes from a function"),
        ("pickle.dumps(Solver())", "cannot be pickled"),
        ("BitVec('b', 8)", "BitVec is not supported: this package has no bit-vectors"),
        ("ForAll([], True)", "needs at least one constant"),
        ("Exists(Int('x') + 1, True)", "can bind only constants"),
        ("ForAll(Int('x'), 1)", "1 is Int, but Bool is needed"),
        ("Solver().check(Var(0, BoolSort()))", "bound by no quantifier"),
    ],
)
def test_misuse_gets_an_error(misuse, complaint):
    with pytest.raises(TandemError, match=complaint):
        eval(misuse, {"pickle": pickle, **vars(tandem)})


def test_everything_public_has_a_docstring():
    public = [getattr(tandem, name) for name in tandem.__all__ if name not in ("Ast", "Fraction")]
    members = [
        getattr(kind, name)
        for kind in public
        if isinstance(kind, type) and not issubclass(kind, Exception | list)
        for name in dir(kind)
        if not name.startswith("_")
    ]
    assert [one for one in public + members if callable(one) and not one.__doc__] == []


def test_a_model_has_nothing_of_earlier_assumptions():
    x, y, solver = Int("x"), Int("y"), Solver()
    solver.add(x == 1)
    assert (solver.check(y == 2), str(solver.model())) == (sat, "[x = 1, y = 2]")
    assert (solver.check(), str(solver.model())) == (sat, "[x = 1]")
    solver.add(y == 3)
    assert (solver.check(), str(solver.model())) == (sat, "[x = 1, y = 3]")


def test_a_script_sets_options_and_tracks_names():
    solver, optimize, again = Solver(), Optimize(), Optimize()
    solver.from_string(
        b"(set-option :produce-unsat-cores true)(set-option :print-success false)"
        b"(declare-const p Bool)"
        b"(assert (! p :named a))(assert (! true :named b))(assert (! (not p) :named c))"
    )
    assert (solver.check(), str(solver.unsat_core())) == (unsat, "[a, c]")
    optimize.set("opt.priority", "pareto")
    optimize.maximize(Bool("p"))
    optimize.minimize(Bool("p"))
    again.from_string(optimize.sexpr())
    assert [again.check() for _ in range(3)] == [sat, sat, unsat]


def test_an_interruption_waits_for_the_search_and_changes_are_refused_meanwhile(monkeypatch):
    solver = endless()
    catch_up = solver._stack.catch_up

    def meddle():
        solver.interrupt()
        for change in (solver.reset, solver.push, lambda: solver.add(False)):
            with pytest.raises(TandemError, match="busy"):
                change()
        catch_up()

    monkeypatch.setattr(solver._stack, "catch_up", meddle)
    assert (solver.check(), solver.reason_unknown()) == (unknown, "interrupted")


LATE_USE = """
import gc, os, threading
from tandem import *
x = Int("x")

class Job:
    def __init__(self):
        self.solver = Solver()
        self.solver.add(x > 0)
        self.solver.check()
    def __del__(self):
        print(self.solver.check(), flush=True)

cycle = Job()
cycle.me = cycle
del cycle
gc.collect()

def build():
    for number in range(10**9):
        x + number

threading.Thread(target=build, daemon=True).start()
for _ in range(20):
    if not os.fork():
        Int("fresh")
        os._exit(0)
    os.wait()
"""
AT_EXIT = LATE_USE.split("cycle =")[0] + "job = Job()"


@pytest.mark.parametrize("program", [LATE_USE, AT_EXIT], ids=["collection and fork", "exit"])
def test_use_at_awkward_times(project, program):
    environment = os.environ | {"PYTHONPATH": str(project / "build/python")}
    command = [sys.executable, "-c", program]
    assert subprocess.check_output(command, text=True, env=environment, timeout=60) == "sat\n"
