"""The command line, encodings, and certificates that are malformed or cut off."""

import bz2
import gzip
import lzma
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

PROBLEM = "(declare-const x Int) (assert (< 0 x 1))"


@pytest.fixture(scope="module")
def example(project):
    return re.search(
        r"```smt\n(.*?)```", (project / "docs/certificate-format.md").read_text(), re.S
    )[1]


def test_the_example_of_the_manual(checker, example):
    assert checker.verdict(PROBLEM, example) == "valid\n"
    assert checker.verdict(PROBLEM, "unsat\n" + example) == "valid\n"
    output = checker.verdict(PROBLEM.replace("Int", "Real"), example)
    assert output == "invalid\n  step 4, line 12: the total is positive\n"


def test_every_prefix_is_invalid(checker):
    text = "unsat(tandem-certificate 1(term 1 symbol |p|)(input 1 -1)(input 2 1)(rup 3()1 2))"
    problem = "(declare-const p Bool)(assert p)(assert (not p))"
    assert checker.verdict(problem, text) == "valid\n"

    def check_prefix(length):
        return checker.command(checker.folder / "problem.smt2", "-", input=text[:length].encode())

    with ThreadPoolExecutor(2) as pool:
        for reply in pool.map(check_prefix, range(len(text))):
            assert (reply.returncode, reply.stderr) == (1, b"")
            assert re.match(rb"invalid\n.*line 1.*: expected", reply.stdout)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("certificate 1", "certificate 4", "line 2 column 21: expected version 1, 2 or 3"),
        ("(tandem-c", "sat (tandem-c", "expected a model"),
        ("(tandem-c", "unknown (tandem-c", "expected a certificate or a model"),
        ("4)\n)", "4)\n))", "text after"),
        ("4)\n)", "4)\n(input 6 6))", "step 6, the last, is not empty"),
        ("(term 2", "(term 3", "term 2, line 4: expected this number"),
        ("(define 2", "(define 1", "step 2, line 10: expected this number"),
        ("<= 1 2", "<= 1 4", "term 4, line 6: expected an earlier term"),
        ("<= 1 2", "<= 1 0", "no term 0"),
        ("<= 1 2", f"<= 1 {2**64 + 2}", "expected an earlier term"),
        ("number 0 1", "number 0.0 1", "expected an integer"),
        ("number 1 1", "number -1 -1", "denominator"),
        ("(input 1 6)", "(input 1 6 6)", "step 1, line 9: expected ')'"),
        ("(input 1 6)", "(assume 1 6)", "line 9 column 2: expected 'term', 'delete' or a rule"),
        ("(1 4)", "(1 4\0)", "0x00"),
        ("|x|", "|x\nvalid|", "'x?valid' is not declared"),
    ],
)
def test_a_malformed_certificate_is_explained(checker, example, old, new, cause):
    output = checker.verdict(PROBLEM, example.replace(old, new))
    assert output.startswith("invalid") and cause in output


def test_a_certificate_needs_a_step(checker):
    assert "no step" in checker.verdict("(assert false)", "(tandem-certificate 1)")


def test_byte_order_marks_and_line_ends(checker, example):
    problem, text = (one.replace("|x|", "x").replace(" x", " |a\nb|") for one in (PROBLEM, example))
    text = text.split(";")[1].split("))\n", 1)[1]
    windows = [b"\xef\xbb\xbf" + one.replace("\n", "\r\n").encode() for one in (problem, text)]
    assert checker.verdict(windows[0], text) == checker.verdict(problem, windows[1]) == "valid\n"
    wrong = problem.replace("Int", "Real")
    assert checker.verdict(wrong, windows[1]) == checker.verdict(wrong, text)


def test_tokens_across_the_end_of_a_buffer(checker, example):
    for cut in (45, 50, 90):
        assert (
            checker.verdict(" " * (2**16 - 5) + PROBLEM, " " * (2**16 - cut) + example) == "valid\n"
        )


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        *((PROBLEM.encode(code), "convert") for code in ("utf-16", "utf-16-le", "utf-16-be")),
        *((module.compress(PROBLEM.encode()), "unpack") for module in (gzip, bz2, lzma)),
        (b"\x28\xb5\x2f\xfd\0", "unpack"),
    ],
    ids=["utf-16", "little", "big", "gzip", "bzip2", "xz", "zstd"],
)
def test_other_encodings_get_advice(checker, example, content, advice):
    for reply in checker.run(content, example), checker.run(PROBLEM, content):
        assert (reply.returncode, reply.stdout) == (2, b"")
        assert re.fullmatch(f"error: .*{advice}.*\n", reply.stderr.decode())


def test_standard_input(checker, example):
    checker.run(PROBLEM, example)
    assert checker.command("-", checker.folder / "evidence", input=PROBLEM.encode()).returncode == 0
    reply = checker.command(checker.folder / "problem.smt2", "-", input=example.encode())
    assert reply.stdout == b"valid\n"


@pytest.mark.parametrize(
    "arguments",
    ["", "problem.smt2", "problem.smt2 evidence evidence", "- -", "--fast problem.smt2 evidence"]
    + ["missing evidence", "problem.smt2 missing", ". evidence", "problem.smt2 ."]
    + ["evidence problem.smt2"]
    + [f"--check={number} problem.smt2 evidence" for number in ("", 0, -1, "1x", 2, 2**32 + 1)],
)
def test_bad_usage(checker, example, arguments):
    (checker.folder / "problem.smt2").write_text(PROBLEM)
    (checker.folder / "evidence").write_text(example)
    reply = checker.command(*arguments.split(), cwd=checker.folder)
    assert (reply.returncode, reply.stdout) == (2, b"")
    assert re.fullmatch("error: .*\n", reply.stderr.decode())


MODEL = "((define-fun x () Int 1))"


@pytest.mark.parametrize(
    "text", ["", "\ufeff\r\n", "; (assert true)", "a,b\n1,2\n", MODEL, "sat\n" + MODEL, "(model)"]
)
def test_a_text_without_commands_is_no_problem(checker, example, text):
    for evidence in (MODEL, "()", example, PROBLEM):
        reply = checker.run(text, evidence)
        assert (reply.returncode, reply.stdout) == (2, b"")
        assert b"problem.smt2: it has no SMT-LIB command" in reply.stderr


@pytest.mark.parametrize(
    "text",
    ["(set-logic QF_LIA)(declare-const x Int)", "(exit)(check-sat)", "(define-fun x () Int 1)"]
    + ['(error "no such file")', "Some notes (in prose)."],
)
def test_no_model_is_valid_for_a_text_that_neither_asserts_nor_checks(checker, text):
    for evidence in (MODEL, "sat ()", PROBLEM):
        reply = checker.run(text, evidence)
        assert (reply.returncode, reply.stdout) == (2, b"")
        assert b"problem.smt2: it has no assertion and no check" in reply.stderr


@pytest.mark.parametrize("problem", ["(check-sat)", "(check-sat-assuming ())", "(assert true)"])
def test_one_check_or_assertion_is_a_problem(checker, problem):
    assert checker.verdict(problem, "sat ()") == "valid\n"


def test_help_and_version(checker, project):
    assert checker.command("--help").stdout.startswith(b"Usage: tandem-check")
    version = re.search('TANDEM_VERSION "(.*)"', (project / "front/tandem.h").read_text())[1]
    assert checker.command("--version").stdout.decode() == f"Tandem version {version}\n"


def test_the_checker_includes_nothing_from_other_folders(project):
    for source in (project / "checker").iterdir():
        for bracket, header in re.findall(r'#include ([<"])(.*)[>"]', source.read_text()):
            assert "/" not in header
            assert (source.with_name(header).exists()) == (bracket == '"')
            assert header != "tandem.h"
