"""A row names the file, the program and the seed that really ran."""

import os

import pytest
from comparison import UsageError, solvers
from comparison.benchmarks import find_benchmarks
from comparison.results import read_results
from lab import SAT


def names(*folders):
    return [benchmark.name for benchmark in find_benchmarks(list(folders), [])]


def test_linked_folders_run_once_and_cycles_end(lab):
    far = lab.folder / "far"
    far.mkdir()
    (far / "a.smt2").write_text(SAT)
    (lab.folder / "outside.smt2").write_text(SAT)
    lab.file("real/b.smt2", SAT)
    for link, target in {"alias": "real", "linked": far, "twice": far, "up": ".."}.items():
        (lab.files / link).symlink_to(target)
    (far / "back").symlink_to(lab.files)
    assert names(lab.files) == ["easy.smt2", "linked/a.smt2", "real/b.smt2"]
    assert len(names(lab.files, far)) == 3


def test_a_sample_is_the_same_wherever_the_library_lies(lab):
    for place in ("here", "far/away"):
        for name in ["QF_NIA/small/0", *(f"QF_NIA/big/{n}" for n in range(20))]:
            lab.file(f"{place}/{name}.smt2", SAT)

    def sample(place, size):
        return {
            one.name.partition(".")[0] for one in find_benchmarks([lab.files / place], [], size)
        }

    assert sample("here", 3) == sample("far/away", 3) < sample("here", 5)
    assert (len(sample("here", 3)), "QF_NIA/small/0" in sample("here", 3)) == (4, True)


@pytest.mark.parametrize("target", ["unmounted", "link"])
def test_a_link_to_nothing_is_an_error(lab, target):
    (lab.files / "link").symlink_to(target)
    with pytest.raises(UsageError, match="link: the link's target"):
        names(lab.files)


@pytest.mark.parametrize(
    "body",
    ["exec FOLDER/real", "real", "sh ./middle", '"$(dirname "$0")"/real', "r=re; ./${r}al"],
)
def test_the_solver_behind_a_wrapper_changes(lab, body):
    lab.solver("middle", "./real")
    wrapper = lab.solver("wrapper", body.replace("FOLDER", str(lab.folder)))
    for answer in ("unknown", "sat"):
        lab.solver("real", f"echo {answer}")
        lab.compare(wrapper, env=os.environ | {"PATH": f"{lab.folder}:{os.environ['PATH']}"})
    assert lab.results() == ["sat"]


@pytest.mark.parametrize("command", ["env ./real", "sh -c './real {file}'", "env A=1 sh real"])
def test_the_solver_behind_a_launcher_changes(lab, monkeypatch, command):
    monkeypatch.chdir(lab.folder)
    digests = []
    for answer in ("unknown", "sat", "sat"):
        lab.solver("real", f"echo {answer}")
        digests.append(solvers.parse_solver(f"s={command}").digest)
    assert digests[0] != digests[1] == digests[2]


def test_an_opaque_wrapper_resumes_and_is_otherwise_reused_only_if_asked(lab):
    lab.file("later.smt2", SAT + "; stop")
    body = 'grep -q stop "$1" && [ ! -e go ] && touch go && kill -INT $PPID && sleep 9; echo sat'
    wrapper = lab.solver("wrapper", body)
    calls = [[], [], [], ["--reuse=out"], ["--reuse=out", "--out=new"]]
    said = [lab.compare(wrapper, "--jobs=1", *words).stderr for words in calls]
    assert [text.partition("2 runs, ")[2][0] for text in said] == list("01022")


def test_a_failure_is_run_again(lab):
    solver = lab.solver("needy", "[ -e licence ] && echo sat")
    assert lab.compare(solver).returncode == 1
    (lab.folder / "licence").touch()
    assert (lab.compare(solver).returncode, lab.results()) == (0, ["sat"])
    assert lab.rows("superseded.csv") == [("easy.smt2", "needy", "crash")]


@pytest.mark.parametrize(("changed", "kept"), [("files/later.smt2", ["sat"]), ("meddler", [])])
def test_a_change_during_the_call_stops_it(lab, changed, kept):
    lab.file("later.smt2", SAT + " ")
    reply = lab.compare(lab.solver("meddler", f"echo >> {changed}; echo sat"), "--jobs=1")
    assert (reply.returncode, lab.results()) == (2, kept)
    assert f"{changed} has changed" in reply.stderr


@pytest.mark.parametrize(
    "command",
    [
        "TANDEM --seed=5",
        "TANDEM random-seed=5",
        "TANDEM --seed={seed} smt.random_seed=5",
        "z3 smt.random_seed=5",
        "./wrapper",
        "./other {seed} --seed 5",
    ],
)
def test_a_fixed_seed_is_the_label_and_excludes_several(lab, tandem, monkeypatch, command):
    monkeypatch.chdir(lab.folder)
    lab.solver("wrapper", f'exec {tandem} "$@" --seed=5', "Tandem version 0")
    lab.solver("other", "echo sat")
    description = ["t=" + command.replace("TANDEM", str(tandem))]
    with pytest.raises(UsageError, match="sets its own seed to 5"):
        solvers.choose_solvers(description, False, 3, False)
    assert solvers.choose_solvers(description, False, 1, False)[0].effective_seed == 5


def test_a_solver_with_a_fixed_seed_is_scored(lab, tandem):
    reply = lab.compare(f"--solver=t={tandem} --seed=5")
    assert ([row.seed for row in read_results(lab.out)], "All: 1" in reply.stdout) == ([5], True)


def test_z3_gets_its_seeds_by_path_too(project):
    chosen = solvers.choose_solvers([f"z={project}/build/venv/bin/z3"], False, 2, False)
    assert [one.words("FILE", [])[1:] for one in chosen] == [
        ["FILE"],
        ["smt.random_seed=1", "FILE"],
    ]


def test_a_file_neither_sets_the_seed_nor_echoes_the_answer(lab):
    lab.file("easy.smt2", '(set-option :random-seed 7)(echo "unsat")(echo "seed")(check-sat)')
    lab.compare(lab.solver("spy", 'cat "$1" > seen; echo sat'))
    assert (lab.folder / "seen").read_text() == '(echo "seed")(check-sat)'


@pytest.mark.parametrize("version", ["Tandem version 0.2.0", "Z3 version 4.8 - Tandem 0.3.0"])
def test_tandem_under_the_name_z3_is_recognised(lab, project, monkeypatch, version):
    lab.solver("z3", "echo sat", version)
    monkeypatch.setattr(solvers, "PROJECT", lab.folder)
    monkeypatch.setenv("PATH", f"{lab.folder}:{project}/build/venv/bin:{os.environ['PATH']}")
    assert solvers.parse_solver("z3").command == [f"{project}/build/venv/bin/z3"]
    named = solvers.parse_solver(f"z3={lab.folder}/z3")
    assert (named.is_tandem, named.seed_flag) == (True, "--seed={}")
    monkeypatch.setenv("PATH", str(lab.folder))
    with pytest.raises(UsageError, match="z3 is Tandem"):
        solvers.parse_solver("z3")


def test_solvers_get_the_environment_without_tandem_options(lab):
    seen = lab.folder / "seen"
    solver = lab.solver("fake", f'echo "${{TANDEM_OPTIONS-unset}} $OTHER" >{seen}; echo sat')
    lab.compare(solver, env=os.environ | {"TANDEM_OPTIONS": "--no-sls", "OTHER": "kept"})
    assert lab.results() == ["sat"]
    assert seen.read_text() == "unset kept\n"


def test_tandem_options_reach_neither_the_run_nor_the_query_of_the_version(lab, tandem):
    environment = os.environ | {"TANDEM_OPTIONS": "--no-such-option"}
    lab.compare(f"--solver=ours={tandem}", env=environment)
    [row] = read_results(lab.out)
    assert row.result == "sat"
    assert "tandem" in row.version.lower()
