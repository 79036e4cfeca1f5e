"""The program as its clients start it."""

import bz2
import gzip
import json
import lzma
import signal
import subprocess

import pytest
import zstandard
from pysmt.logics import QF_NIA
from pysmt.shortcuts import GT, LT, And, Equals, Int, Solver, Symbol, Times, get_env
from pysmt.typing import INT

# No solution is known, and none is excluded.
ENDLESS = """(declare-const x Int)(declare-const y Int)(declare-const z Int)
(push)(assert (= (+ (* x x x) (* y y y) (* z z z)) 114))(check-sat)"""


def run(tandem, *flags, script="", **options):
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run(
        [tandem, *flags], input=script, stderr=subprocess.PIPE, text=True, **options
    )


def start(tandem, *flags):
    pipe = subprocess.PIPE
    return subprocess.Popen([tandem, *flags], stdin=pipe, stdout=pipe, stderr=pipe, text=True)


def ask(process, command):
    process.stdin.write(command)
    process.stdin.flush()
    return process.stdout.readline().strip()


@pytest.mark.parametrize(
    ("flags", "script", "status", "complaint"),
    [
        ([], "(assert false)(check-sat)(get-model)", 0, ""),
        ([], "(assert nothing)", 1, ""),
        (["no-such-file.smt2"], "", 2, "cannot open no-such-file.smt2"),
        (["/"], "", 2, "cannot read /"),
        (["--frobnicate"], "", 2, "unknown option --frobnicate"),
        (["--timeout=soon"], "", 2, "option 'timeout' takes a number"),
        (["--seed"], "", 2, "a value must follow"),
        (["-t:x"], "", 2, "expected a whole number"),
        (["a", "b"], "", 2, "only one file"),
    ],
)
def test_exit_status_and_standard_error(tandem, flags, script, status, complaint):
    reply = run(tandem, *flags, script=script)
    assert reply.returncode == status
    assert complaint in reply.stderr if complaint else not reply.stderr


def test_statistics_are_one_json_object(tandem, project):
    reply = run(tandem, "--stats", "--engine=sls", project / "examples/ranking-function.smt2")
    statistics = json.loads(reply.stderr)
    assert (reply.stdout, statistics["answered_by"]) == ("sat\n", "independent-sls")
    assert statistics["sls_steps"] > 0


def test_every_option_is_in_the_manual(tandem, project):
    manual = (project / "docs/command-line.md").read_text()
    options = [
        line.split()[0]
        for line in run(tandem, "--help").stdout.splitlines()
        if line.startswith("  --")
    ]
    assert len(options) > 20
    assert [option for option in options if f"`{option}`" not in manual] == []


def test_renaming_symbols_changes_neither_answer_nor_work(tandem, project):
    script = (project / "examples/ranking-function.smt2").read_text()
    renamed = script.replace("keep", "zzz").replace("guard", "|a guard|").replace("fall", "_0")
    replies = [run(tandem, "--stats", script=one) for one in (script, renamed)]
    work = [
        {key: value for key, value in json.loads(one.stderr).items() if "seconds" not in key}
        for one in replies
    ]
    assert work[0] == work[1]


def test_a_reply_needs_no_input_beyond_the_parenthesis(tandem):
    with start(
        tandem, "SMTLIB2_COMPLIANT=true", "-memory:1024", "-smt2", "-in", "-t:12000"
    ) as process:
        assert ask(process, "(declare-fun n () Int)") == "success"
        assert ask(process, "(assert (= (* n n) (- 0 n) 1))") == "success"
        assert ask(process, "(check-sat)") == "sat"
        assert ask(process, "(get-value (n))") == "((n (- 1)))"
        assert ask(process, '(echo "done")') == '"done"'


def test_the_flags_of_why3(tandem, project):
    reply = run(
        tandem,
        "-smt2",
        "-T:600",
        "smt.random_seed=42",
        "-st",
        project / "examples/ranking-function.smt2",
    )
    assert reply.stdout.startswith("sat\n(:answered_by")
    assert run(tandem, "-version").stdout.startswith("Tandem version ")


def test_time_limits(tandem):
    assert (
        run(tandem, "-t:50", script=ENDLESS + "(get-info :reason-unknown)").stdout
        == 'unknown\n(:reason-unknown "timeout")\n'
    )
    reply = run(tandem, "-T:1", script=ENDLESS)
    assert (reply.stdout, reply.returncode) == ("timeout\n", 0)


def test_the_memory_limit_gives_unknown(tandem):
    reply = run(tandem, "--memory=1", script=ENDLESS + "(get-info :reason-unknown)")
    assert reply.stdout == 'unknown\n(:reason-unknown "memout")\n'


def test_sigint_ends_the_check_and_not_the_script(tandem):
    with start(tandem, "-v") as process:
        process.stdin.write(ENDLESS)
        process.stdin.flush()
        assert "conflicts" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert process.stdout.readline() == "unknown\n"
        assert ask(process, "(pop)(check-sat)") == "sat"


def test_verbose_shows_how_far_the_reader_has_come(tandem):
    filler = ";" + "-" * (5 << 20) + "\n"
    script = f"(declare-const p Bool){filler}(assert (or p {filler}(not p)))(check-sat)"
    reply = run(tandem, "-v", script=script)
    assert reply.stdout == "sat\n"
    assert reply.stderr == "; read 5 MB, to line 2\n; read 10 MB, to line 3\n"
    assert run(tandem, script=script).stderr == ""


def test_a_full_disk_and_a_closed_pipe_are_clean_errors(tandem):
    with open("/dev/full", "w") as full:
        reply = run(tandem, script="(check-sat)", stdout=full)
    assert (reply.returncode, reply.stderr) == (
        2,
        "tandem: cannot write to standard output: No space left on device\n",
    )
    with start(tandem) as process:
        process.stdout.close()
        process.stdin.write("(check-sat)")
        process.stdin.close()
        assert (process.wait(), "Broken pipe" in process.stderr.read()) == (2, True)


def test_replies_can_go_to_a_file(tandem, tmp_path):
    script = '(set-option :regular-output-channel "replies")(check-sat)'
    script += '(set-option :regular-output-channel "no/folder")'
    assert run(tandem, script=script, cwd=tmp_path).stdout == ""
    assert (tmp_path / "replies").read_text().startswith("sat\n(error")


def test_pysmt_drives_it_as_a_generic_solver(tandem):
    get_env().factory.add_generic_solver("tandem", [tandem, "-smt2", "-in"], [QF_NIA])
    x, y = Symbol("x", INT), Symbol("y", INT)
    with Solver(name="tandem", logic=QF_NIA, random_seed=3) as solver:
        solver.add_assertion(And(Equals(Times(x, y), Int(91)), LT(x, Int(-1)), LT(y, x)))
        solver.push()
        solver.add_assertion(GT(y, Int(-13)))
        assert not solver.solve()
        solver.pop()
        assert solver.solve()
        assert (solver.get_py_value(x), solver.get_py_value(y)) == (-7, -13)


def _zstd(data):
    return zstandard.ZstdCompressor(write_checksum=True).compress(data)


COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress, _zstd]
LONG_SCRIPT = "".join(f"(declare-const v{i * 7919 % 100003} Int)" for i in range(30000)).encode()


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_compressed_input_is_known_by_its_first_bytes(tandem, tmp_path, compress):
    file = tmp_path / "plain.smt2"
    padding = bytes(8) * (compress is not _zstd)
    file.write_bytes(
        compress(LONG_SCRIPT + b"(assert (< v0") + compress(b" v0))(check-sat)") + padding
    )
    reply = run(tandem, str(file))
    assert (reply.stdout, reply.stderr, reply.returncode) == ("unsat\n", "", 0)


@pytest.mark.parametrize("compress", COMPRESSORS)
@pytest.mark.parametrize("fault", ["cut off", "damaged"])
def test_broken_compressed_input_is_reported(tandem, tmp_path, compress, fault):
    data, file = bytearray(compress(b"(exit)" + LONG_SCRIPT)), tmp_path / "broken"
    data[-6 if compress is gzip.compress else -3] ^= 0xFF
    file.write_bytes(data if fault == "damaged" else data[:-5])
    reply = run(tandem, str(file))
    assert reply.stderr.startswith(f"tandem: cannot read {file}: ")
    assert reply.returncode == 2


def run_bytes(tandem, script):
    reply = subprocess.run([tandem], input=script, capture_output=True, check=False)
    return (reply.stdout + reply.stderr).decode()


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_compressed_input_may_be_empty(tandem, compress):
    assert run_bytes(tandem, compress(b"")) == ""


def test_zstd_may_open_with_a_skippable_frame(tandem):
    assert run_bytes(tandem, b"P*M\x18\4\0\0\0skip" + _zstd(b"(check-sat)")) == "sat\n"


def test_a_zstd_window_that_is_too_large_is_not_called_damage(tandem):
    parameters = zstandard.ZstdCompressionParameters(window_log=28)
    stream = zstandard.ZstdCompressor(compression_params=parameters).compressobj()
    packed = stream.compress(LONG_SCRIPT + b"(check-sat)") + stream.flush()
    assert "too much memory" in run_bytes(tandem, packed)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_a_byte_order_mark_names_the_encoding(tandem, encoding):
    script = '\ufeff(echo "caf\u00e9")\r\n(check-sat)'
    assert run_bytes(tandem, script.encode(encoding)) == "caf\u00e9\nsat\n"


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_text_that_cannot_be_decoded_names_the_cause(tandem, encoding):
    assert "byte-order mark" in run_bytes(tandem, "(check-sat)".encode(encoding)).splitlines()[0]
    broken = "\ufeff(assert \udc00 false)(check-sat)".encode(encoding, "surrogatepass")
    assert "not in the encoding" in run_bytes(tandem, broken).splitlines()[-1]


def test_no_parameter_that_could_change_a_result_is_ignored_silently(tandem):
    reply = run(tandem, "rlimit=50000", "sat.max_conflicts=1", "smt.arith.solver=2", script=ENDLESS)
    assert reply.stdout == "unknown\n"
    assert reply.stderr == "tandem: sat.max_conflicts=1 is not supported, and has no effect\n"


def test_reset_keeps_what_the_command_line_chose(tandem):
    reply = run(tandem, "smtlib2_compliant=true", script='(reset)(echo "a")')
    assert reply.stdout == 'success\n"a"\n'


def test_the_best_ranking_function_ranks_two_transitions(tandem, project):
    reply = run(tandem, "-v", project / "examples/best-ranking-function.smt2")
    assert reply.stdout.startswith("sat\n(objectives\n (unranked 1)\n")
    assert reply.stdout.endswith("((a 0)\n (b 1))\n")
    assert reply.stderr.endswith("; objectives: 1 1\n")


def test_statistics_outlast_the_limit_of_the_process(tandem):
    reply = run(tandem, "--stats", "-T:1", script=ENDLESS + '(echo "too late")')
    assert (reply.stdout, reply.returncode) == ("timeout\n", 0)
    assert json.loads(reply.stderr)["answered_by"] is None


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGXCPU])
@pytest.mark.parametrize("is_checking", [False, True])
def test_statistics_outlast_a_signal(tandem, tmp_path, monkeypatch, number, is_checking):
    monkeypatch.chdir(tmp_path)
    with start(tandem, "--stats", "--threads=2", "-v") as process:
        assert ask(process, "(check-sat)") == "sat"
        if is_checking:
            process.stdin.write(ENDLESS)
            process.stdin.flush()
            assert "conflicts" in process.stderr.readline()
        process.send_signal(number)
        assert process.wait() == -number
        statistics = json.loads(process.stderr.read().splitlines()[-1])
    assert statistics["checks"] >= 1
    assert (statistics["ticks"] + statistics["sls_steps"] > 1000) == is_checking
