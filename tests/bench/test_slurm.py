"""--slurm against stand-ins for sbatch and squeue."""

import os
import signal

import pytest
from comparison import command_line, slurm
from comparison.results import read_results
from lab import SAT

RUN_TASKS = """for script; do :; done; echo >> submissions
for n in $(seq 0 $(sed -n 's/.*--array=0-//p' $script)); do SLURM_ARRAY_TASK_ID=$n sh $script; done
"""
FAIL = "{ echo 'Unable to contact slurm controller' >&2; exit 1; }"


@pytest.fixture
def submit(lab, monkeypatch):
    """Runs in this process, so that the pauses between the questions to squeue can be cut."""
    monkeypatch.chdir(lab.folder)
    monkeypatch.setenv("PATH", f"{lab.folder}:{os.environ['PATH']}")
    monkeypatch.setattr(slurm.time, "sleep", lambda seconds: None)
    monkeypatch.setattr(signal, "signal", lambda number, handler: None)

    def submit(*words, sbatch=RUN_TASKS + "echo 7", squeue="true"):
        lab.solver("sbatch", sbatch)
        # A wait that would never end shows as too many questions.
        lab.solver(
            "squeue", f'echo "$*" >> asked; n=$(wc -l < asked); [ $n -gt 50 ] && exit\n{squeue}'
        )
        command = lab.command(lab.solver("yes", "echo sat"), "--slurm", *words)
        return command_line.main([str(word) for word in command[2:]])

    return submit


def lines(lab, name):
    return (lab.folder / name).read_text().splitlines()


@pytest.mark.parametrize(("words", "array"), [([], "0-2"), (["--array-size=2"], "0-1")])
def test_a_job_array_gives_the_same_rows(lab, submit, words, array):
    lab.file("second.smt2", SAT + " ")
    lab.file("third.smt2", SAT + "  ")
    assert (submit(*words), lab.results()) == (0, ["sat"] * 3)
    assert f"--array={array}\n" in next(lab.out.glob("slurm/*/job.sh")).read_text()
    assert lines(lab, "asked") == ["--noheader --all --jobs 7"]


def test_squeue_is_asked_on_the_cluster_of_the_job(lab, submit):
    squeue = "echo 'CLUSTER: far'; [ $n -gt 2 ] || echo '  7_0 short compare R'"
    assert submit(sbatch=RUN_TASKS + "echo '7;far'", squeue=squeue) == 0
    assert lines(lab, "asked") == ["--noheader --all --jobs 7 --clusters=far"] * 3


def test_a_lasting_error_is_reported_and_the_same_command_resumes(lab, submit, capsys):
    marker = lab.out / "slurm/submitted"
    assert submit(sbatch="echo >> submissions; echo '7;far'", squeue=FAIL) == 2
    assert "Unable to contact slurm controller" in capsys.readouterr().err
    assert marker.read_text() == "7;far"
    assert submit(squeue="SLURM_ARRAY_TASK_ID=0 sh out/slurm/job-*/job.sh") == 0
    assert lines(lab, "asked")[-1].endswith("--clusters=far")
    assert (lab.results(), len(lines(lab, "submissions")), marker.exists()) == (["sat"], 1, False)


def test_the_users_filters_do_not_hide_the_job(lab, submit, monkeypatch):
    monkeypatch.setenv("SQUEUE_PARTITION", "other")
    assert submit(squeue='[ "$SQUEUE_PARTITION" ] || [ $n -gt 2 ] || echo 7_0') == 0
    assert len(lines(lab, "asked")) == 3


@pytest.mark.parametrize(
    ("body", "words", "cpus"),
    [
        ("", "", 1),
        ("", " --threads=4", 4),
        ("", " parallel.threads.max=3", 3),
        (": --threads 2", "", 2),
    ],
)
def test_a_task_gets_a_cpu_for_each_thread(lab, submit, body, words, cpus):
    assert (
        submit(lab.solver("wide", f"{body}\necho sat") + words, "--clock=cpu", "--array-size=1")
        == 0
    )
    assert f"--cpus-per-task={cpus}\n" in next(lab.out.glob("slurm/*/job.sh")).read_text()
    assert {one.clock for one in read_results(lab.out)} == {"cpu"}


def test_passing_errors_do_not_add_up(lab, submit):
    assert submit(squeue=f"[ $((n % 8)) = 0 ] || {FAIL}; [ $n = 24 ] || echo 7_0") == 0
    assert len(lines(lab, "asked")) == 24


def test_a_forgotten_job_of_a_plain_marker_is_submitted_again(lab, submit):
    (lab.out / "slurm").mkdir(parents=True)
    (lab.out / "slurm/submitted").write_text("5")
    assert submit(squeue="echo 'Invalid job id specified' >&2; exit 1") == 0
    assert lines(lab, "asked") == ["--noheader --all --jobs 5", "--noheader --all --jobs 7"]
