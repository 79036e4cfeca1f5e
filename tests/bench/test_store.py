"""Several calls into one folder: nothing is lost, and only equal things are scored together."""

import fcntl
import re
import shutil

import pytest
from comparison import writing
from comparison.results import read_results
from lab import SAT


@pytest.fixture
def yes(lab):
    lab.file("other.smt2", SAT + "; other")
    return lab.solver("yes", "echo sat")


def scored(text):
    return re.findall(r"All: (\d+) file", text)


def test_rows_are_merged_also_if_they_came_from_another_folder(lab, yes):
    lab.compare(yes, "--match=easy", "--out=first")
    lab.compare(yes, "--match=easy", "--reuse=first")
    reply = lab.compare(yes, "--match=other")
    assert lab.rows() == [("easy.smt2", "yes", "sat"), ("other.smt2", "yes", "sat")]
    assert (reply.returncode, scored(reply.stdout), scored(lab.page())) == (0, ["1"], ["2"])


def test_rows_without_a_plan_are_kept_and_join_a_call_that_reuses_one(lab, yes):
    lab.compare(yes, lab.solver("also", "echo  sat"))
    shutil.rmtree(lab.out / "journal")
    for name in ("plan.json", "origins.json"):
        (lab.out / name).unlink()
    assert "1 of them reused" in lab.compare(yes, "--match=easy").stderr
    assert (len(lab.rows()), scored(lab.page()), "Incomplete" in lab.page()) == (4, ["2"], False)


@pytest.mark.parametrize("change", ["--timeout=7", "--memory=99"])
def test_other_limits_are_kept_and_scored_apart(lab, yes, change):
    lab.compare(yes)
    lab.compare(yes, change, "--match=easy")
    assert (len(lab.rows()), scored(lab.compare("--report=out").stdout)) == (3, ["1", "2"])


def test_a_solver_on_fewer_files_is_compared_on_those_alone(lab, yes):
    lab.compare(yes)
    lab.compare(lab.solver("also", "echo  sat"), "--match=easy")
    assert re.findall("Part .: (.*?), with", lab.page()) == ["yes, also on 1 file", "yes on 1 file"]


def test_two_builds_are_scored_apart_and_the_replaced_row_is_kept(lab, yes):
    lab.compare(yes)
    shutil.rmtree(lab.out / "journal")
    lab.compare(lab.solver("yes", "echo unknown"), "--match=easy")
    assert (lab.results(), scored(lab.page())) == (["sat", "unknown"], ["1", "1"])
    assert lab.rows("superseded.csv") == [("easy.smt2", "yes", "sat")]
    assert "2 of them reused" in lab.compare(lab.solver("yes", "echo sat")).stderr


def test_calls_contradict_each_other_only_on_the_same_contents(lab):
    lab.file("easy.smt2", "(check-sat)")
    lab.compare(lab.solver("yes", "echo sat"))
    no = lab.solver("no", "echo unsat")
    assert "no says unsat, yes says sat" in lab.compare(no).stdout
    lab.file("easy.smt2", "(assert false)(check-sat)")
    assert (lab.compare(no).returncode, lab.compare("--report=out").returncode) == (0, 0)


def test_one_name_means_one_file(lab):
    yes, deep = lab.solver("yes", "echo sat"), lab.file("sub/deep.smt2", SAT + " ")
    namesake = lab.file("sub/easy.smt2", SAT + "  ")
    lab.compare(yes, "--match=^easy|deep")
    lab.files = deep.parent
    lab.compare(yes)
    assert [file for file, _, _ in lab.rows()] == ["easy.smt2", "sub/deep.smt2", str(namesake)]


# Linux prefers to give a signal to the thread whose id it was sent to.
TO_A_WORKER_THREAD = "INT $(ls /proc/$PPID/task | grep -vx $PPID | head -1)"


@pytest.mark.parametrize("signal", ["INT $PPID", "HUP $PPID", "KILL $PPID", TO_A_WORKER_THREAD])
def test_an_interrupted_experiment_stays_incomplete(lab, yes, signal):
    body = f'while read -r line; do :; done < "$1"; [ "$line" ] && kill -{signal} && sleep 1'
    lab.compare(yes, lab.solver("stop", body + "; echo sat"), "--jobs=1")
    reply = lab.compare("--report=out")
    assert (reply.returncode, scored(reply.stdout), scored(lab.page())) == (3, ["1"], ["1"])
    assert "Incomplete: 1 runs" in reply.stdout
    assert "Incomplete: 1 runs" in lab.page()
    assert lab.compare("--diff", "out", "out").returncode == 3


@pytest.mark.parametrize("lost", [1, 2])
def test_results_without_a_plan_can_be_incomplete_too(lab, yes, lost):
    lab.compare(yes, lab.solver("also", "echo  sat"))
    shutil.rmtree(lab.out / "journal")
    (lab.out / "plan.json").unlink()
    path = lab.out / "results.csv"
    path.write_text("".join(path.read_text().splitlines(keepends=True)[:-lost]))
    reply = lab.compare("--report=out")
    assert (reply.returncode, scored(reply.stdout)) == (3, ["1"])
    assert f"Incomplete: {lost} runs" in lab.page()


@pytest.mark.parametrize(
    "name",
    [
        "report.html",
        "results.csv",
        "superseded.csv",
        "origins.json",
        "plan.json",
        "exports.json",
        "journal",
    ],
)
def test_the_file_of_another_stops_the_call(lab, yes, name):
    lab.out.mkdir()
    (lab.out / name).write_text("my,work\n")
    reply = lab.compare(yes)
    assert (reply.returncode, name in reply.stderr) == (2, True)
    assert [path.read_text() for path in lab.out.iterdir()] == ["my,work\n"]


def test_neither_a_page_nor_a_column_of_the_user_is_replaced(lab, yes):
    lab.compare(yes)
    path = lab.out / "results.csv"
    path.write_text(path.read_text().replace("\n", ",remark\n"))
    assert "the column 'remark' would be lost" in lab.compare(yes).stderr
    (lab.out / "report.html").write_text("<!DOCTYPE html>\nmine")
    assert (lab.compare("--report=out").returncode, lab.page()[-4:]) == (2, "mine")


def test_two_calls_do_not_write_at_once(lab, yes):
    lab.compare(yes, "--match=easy")
    with (lab.out / "journal/lock").open("a") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        assert "another call is writing here" in lab.compare(yes).stderr
    assert len(read_results(lab.out)) == 1


def test_a_failed_write_leaves_the_old_file(tmp_path):
    (tmp_path / "file").write_text("old")
    with pytest.raises(TypeError):
        writing.write_atomically(tmp_path / "file", None)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_difference_leaves_out_and_counts_unequal_runs(lab, yes):
    lab.compare(yes)
    lab.file("other.smt2", "(assert false)(check-sat)")
    picky = lab.solver("yes", 'grep -q false "$1" && echo unsat || echo sat')
    lab.compare(picky, "--out=new")
    reply = lab.compare("--diff", "out", "new")
    assert (reply.returncode, reply.stdout.split()[-4:]) == (0, ["old", "1", "new", "1"])
    lab.compare(picky, "--out=small", "--memory=99")
    assert lab.compare("--diff", "new", "small").returncode == 2
