"""The files that the program writes: it destroys nothing, and leaves nothing half-written."""

import gzip
import os
import resource
import signal
import stat
import subprocess

import pytest

UNSAT = "(declare-const x Int)(push)(assert (< 0 x 1))(check-sat)"
# No solution is known, and none is excluded.
ENDLESS = """(declare-const a Int)(declare-const b Int)(declare-const c Int)
(assert (= (+ (* a a a) (* b b b) (* c c c)) 114))(check-sat)"""
OLD = b"(tandem-certificate 1\n(trust 1 old ())\n)\n"
FOREIGN = {
    "script": UNSAT.encode(),
    "script from Windows": b"\xef\xbb\xbf; (tandem-certificate 1\r\n\r\n( set-logic QF_LIA)\r\n",
    "script after a long comment": b";" * 100000 + b"\n(assert true)",
    "script in UTF-16": UNSAT.encode("utf-16"),
    "packed script": gzip.compress(UNSAT.encode()),
    "checkpoint": b'beff94fd {"tandem-checkpoint": 1, "script": ""}\n',
    "key": b"-----BEGIN PRIVATE KEY-----\n",
}
TEXTS = {"replies": b"sat\n((x 1))\n", "comment": b"; to do\n", "table": b"a,b\n", "byte": b"("}


@pytest.fixture
def run(tandem, tmp_path):
    def run(*flags, script=UNSAT, **options):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.run(
            [tandem, *flags], input=script, text=True, cwd=tmp_path, **pipes | options
        )

    return run


@pytest.fixture
def proof(tmp_path):
    (tmp_path / "proof").write_bytes(OLD)
    return tmp_path / "proof"


@pytest.fixture
def expected(run):
    return run(script=UNSAT + "(get-proof)").stdout.removeprefix("unsat\n")


def contents_of(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def pigeons(holes):
    """Counting refutes this at once, but a certificate must do without that."""
    birds = [f"p{i}" for i in range(holes + 1)]
    bounds = "".join(f"(declare-const {p} Int)(assert (<= 1 {p} {holes}))" for p in birds)
    return bounds + f"(assert (distinct {' '.join(birds)}))(check-sat)"


@pytest.mark.parametrize("content", (FOREIGN | TEXTS).values(), ids=FOREIGN | TEXTS)
def test_a_certificate_replaces_no_other_kind_of_file(run, proof, content):
    proof.write_bytes(content)
    proof.with_name("link").symlink_to("proof")
    for name in ("proof", "link"):
        reply = run(f"--certificate={name}")
        assert (reply.returncode, reply.stdout, proof.read_bytes()) == (2, "", content)
        assert f"cannot write a certificate to {name}: it holds" in reply.stderr


@pytest.mark.parametrize("content", [b"", b"\r\n", OLD, OLD[:25], b"\xef\xbb\xbf; mine\r\n" + OLD])
def test_a_certificate_is_a_new_file_with_the_old_permissions(run, proof, expected, content):
    proof.write_bytes(content)
    proof.chmod(0o640)
    os.link(proof, proof.with_name("backup"))
    assert run("--certificate=proof").returncode == 0
    assert contents_of(proof.parent) == {"proof": expected.encode(), "backup": content}
    assert stat.S_IMODE(proof.stat().st_mode) == 0o640


@pytest.mark.parametrize("words", [["missing.smt2"], ["--seed=x"], ["."], []])
def test_nothing_is_touched_before_a_check(run, proof, words):
    for name in ("proof", "new"):
        run(f"--certificate={name}", *words, script="(assert false)")
    assert contents_of(proof.parent) == {"proof": OLD}


def test_symbolic_links_stay_and_may_lead_to_a_new_file(run, tmp_path, expected):
    (tmp_path / "folder").mkdir()
    (tmp_path / "folder/second").symlink_to("../target")
    (tmp_path / "first").symlink_to(tmp_path / "folder/second")
    for _ in range(2):
        assert run("--certificate=first", umask=0o027).returncode == 0
        assert (tmp_path / "target").read_text() == expected
        assert (tmp_path / "first").is_symlink() and (tmp_path / "folder/second").is_symlink()
    assert stat.S_IMODE((tmp_path / "target").stat().st_mode) == 0o640
    (tmp_path / "loop").symlink_to("loop")
    assert "levels of symbolic links" in run("--certificate=loop").stderr


def test_pipes_and_descriptors_get_the_certificate(run, tmp_path, expected):
    assert run("--certificate=/dev/stdout").stdout == expected + "unsat\n"
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as pipe:
        assert run("--certificate=pipe").returncode == 0
        assert pipe.read() == expected
    with open(tmp_path / "opened", "w+") as file:
        run(f"--certificate=/dev/fd/{file.fileno()}", pass_fds=[file.fileno()])
        assert file.read() == expected


@pytest.mark.parametrize("number", [signal.SIGALRM, signal.SIGTERM, signal.SIGKILL])
def test_a_run_that_is_ended_leaves_no_certificate_of_an_earlier_check(tandem, proof, number):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    words = [tandem, "-v", f"--certificate={proof}"]
    with subprocess.Popen(words, text=True, **pipes) as process:
        process.stdin.write(UNSAT + "(pop)" + ENDLESS)
        process.stdin.flush()
        assert process.stdout.readline() == "unsat\n"
        assert "conflicts" in process.stderr.readline()
        process.send_signal(number)
    assert contents_of(proof.parent) == {"proof": b""}


def test_a_file_that_takes_the_name_during_the_run_is_kept(tandem, proof):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([tandem, f"--certificate={proof}"], text=True, **pipes) as process:
        print("(check-sat)", file=process.stdin, flush=True)
        assert process.stdout.readline() == "sat\n"
        proof.write_text("notes")
        assert process.communicate(UNSAT)[0] == "unsat\n"
    assert (process.returncode, proof.read_text()) == (2, "notes")


def test_a_write_that_fails_leaves_no_part_and_keeps_the_answer(run, proof):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100000, 100000))

    script = UNSAT.replace("x", "x" * 200000)
    reply = run("--certificate=proof", script=script, preexec_fn=limit_files)
    assert (reply.returncode, reply.stdout) == (2, "unsat\n")
    assert "for proof: File too large" in reply.stderr
    assert contents_of(proof.parent) == {"proof": b""}


def test_a_certificate_does_not_cost_the_answer_under_a_limit_for_the_process(run, proof):
    reply = run("-T:6", "--rlimit=1000000000000", "--certificate=proof", script=pigeons(20))
    assert (reply.returncode, reply.stdout) == (0, "unsat\n")
    assert "(trust " in proof.read_text() and proof.read_text().endswith(")\n")


@pytest.mark.parametrize("content", [*FOREIGN.values(), OLD], ids=[*FOREIGN, "certificate"])
def test_replies_spoil_no_file(run, proof, content):
    proof.write_bytes(content)
    for channel in ("regular", "diagnostic"):
        reply = run(script=f'(set-option :{channel}-output-channel "proof")(echo "a")')
        assert (reply.returncode, proof.read_bytes()) == (2, content)
        assert "cannot write to proof: it holds" in reply.stderr
        assert reply.stdout.endswith("\na\n")


def test_replies_go_neither_to_the_script_nor_to_the_certificate(run, tmp_path, expected):
    script, text = tmp_path / "script", 'stray (set-option :regular-output-channel "./script")'
    script.write_text(text + UNSAT)
    assert "it holds the script" in run("script").stderr
    with script.open("a") as file:
        assert "standard output goes to the same file" in run("script", stdout=file).stderr
    assert script.read_text() == text + UNSAT
    reply = run("--certificate=new", script='(set-option :regular-output-channel "./new")' + UNSAT)
    assert reply.stdout.endswith("unsat\n") and "the file for the certificate" in reply.stderr
    assert (tmp_path / "new").read_text() == expected


def test_replies_are_added_to_earlier_ones(run, tmp_path, expected):
    to_log, to_other = (f'(set-option :regular-output-channel "{x}")' for x in ("log", "other"))
    for _ in range(2):
        assert run(script=to_log + '(echo "run")(check-sat)').returncode == 0
    assert (tmp_path / "log").read_text() == "run\nsat\n" * 2
    assert run(script=UNSAT + (to_other + "(get-proof)" + to_log) * 2).returncode == 0
    assert (tmp_path / "other").read_text() == expected * 2
