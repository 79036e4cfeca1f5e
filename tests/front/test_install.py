"""The installed program and library, used from outside the checkout."""

import itertools
import os
import re
import shlex
import shutil
import subprocess

import pytest


def output(*words, **options):
    return subprocess.run(words, capture_output=True, text=True, check=True, **options).stdout


def make(project, *words):
    environment = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    output("make", "-C", project, *words, env=environment)


@pytest.fixture(scope="module")
def prefix(project, tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    make(project, "install", f"PREFIX={folder}")
    return folder


@pytest.mark.parametrize("library", ["libtandem.a", "libtandem.so"])
def test_only_the_public_functions_are_exported(prefix, library):
    table = "--extern-only" if library.endswith(".a") else "--dynamic"
    exported = output(
        "nm", table, "--defined-only", "--format=just-symbols", prefix / "lib" / library
    ).split()
    declared = re.findall(r"\b(tandem_\w+)\(", (prefix / "include/tandem.h").read_text())
    assert set(exported) == set(declared)


@pytest.mark.parametrize("static", [False, True])
def test_the_example_proves_termination(project, prefix, tmp_path, static):
    environment = os.environ | {"PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}
    flags = output(
        "pkg-config", *["--static"] * static, "--cflags", "--libs", "tandem", env=environment
    )
    flags = (
        flags.replace("-ltandem", "-l:libtandem.a")
        if static
        else f"{flags} -Wl,-rpath,{prefix}/lib"
    )
    output(
        "cc",
        "-Wall",
        "-Wextra",
        "-Werror",
        project / "examples/ranking.c",
        *shlex.split(flags),
        cwd=tmp_path,
    )
    proof = re.fullmatch(r"invariant: (.*)\nranking function: (.*)\n", output(tmp_path / "a.out"))
    holds, rank = (eval(f"lambda x, y: {text}") for text in proof.groups())
    for x, y in itertools.product([-(10**9), *range(-30, 30), 10**9], repeat=2):
        assert holds(x, 1)
        if x > 0 and holds(x, y):
            assert holds(x - y, y + 1)
            assert rank(x, y) >= max(0, rank(x - y, y + 1) + 1)


def test_the_program_serves_under_the_name_z3(prefix, tmp_path):
    (tmp_path / "z3").symlink_to(prefix / "bin/tandem")
    assert (
        output(tmp_path / "z3", "-smt2", "-in", input="(push)(check-sat)(pop)", cwd=tmp_path)
        == "sat\n"
    )
    assert (prefix / "share/man/man1/tandem.1").read_text().startswith(".TH TANDEM 1")


def test_the_notice_of_cadical_is_installed(prefix):
    notice = (prefix / "share/doc/tandem/copyright.cadical").read_text()
    assert "Armin Biere" in notice and "Permission is hereby granted" in notice


@pytest.mark.skipif(not shutil.which("dpkg"), reason="needs Debian")
def test_the_debian_package_declares_its_conflict_and_its_library(project):
    make(project, "deb")
    package = max((project / "build").glob("tandem_*.deb"), key=os.path.getmtime)
    version = output("dpkg-deb", "--field", package, "Version").strip()
    assert output("dpkg-deb", "--field", package, "Conflicts") == "tandem-mass\n"
    assert output("dpkg-deb", "--info", package, "shlibs") == f"libtandem 0 tandem (>= {version})\n"
    assert re.search(r"CaDiCaL \d+\.\d+", output("dpkg-deb", "--field", package, "Description"))


SUMS_OF_CUBES = "".join(
    f"(assert (= (+ (^ x{i} 3) (^ x{i + 1} 3) (^ x{i + 2} 3)) {114 + 9 * i}))" for i in range(298)
)
# Every model takes 19 MB, which GMP has to allocate.
HUGE_VALUES = "(assert (> x0 (^ (^ 7 9000) 20)))" + "".join(
    f"(assert (> (^ x{i + 1} 3) (^ x{i} 3)))" for i in range(299)
)


def run_in_little_memory(prefix, flag, script):
    """The sanitizers cannot run under a limit, so this takes the installed program."""
    limited = f"ulimit -d 8000; exec {prefix}/bin/tandem {flag}"
    return subprocess.run(
        ["sh", "-c", limited], input=script, capture_output=True, text=True, timeout=60
    )


@pytest.mark.parametrize(
    ("engine", "assertions"),
    [("cdclt", SUMS_OF_CUBES), ("blast", SUMS_OF_CUBES), ("mcsat", HUGE_VALUES)],
    ids=["cdclt", "blast", "mcsat"],
)
def test_a_check_stops_before_a_limit_of_the_system(prefix, engine, assertions):
    script = "".join(f"(declare-const x{i} Int)" for i in range(300)) + assertions
    script += "(check-sat)(get-info :reason-unknown)"
    reply = run_in_little_memory(prefix, f"--engine={engine}", script)
    assert (reply.returncode, reply.stdout) == (0, 'unknown\n(:reason-unknown "memout")\n')


def test_an_allocation_that_fails_is_reported(prefix):
    script = "".join(f"(declare-const x{i} Int)" for i in range(500_000))
    reply = run_in_little_memory(prefix, "-in", script)
    assert reply.returncode == 1
    assert reply.stdout.endswith('(error "out of memory: the script stops here")\n')


def test_a_thread_that_the_system_refuses_takes_no_engine_with_it(prefix):
    """No stack of that size fits. Of two threads, only the second would run `split`."""
    script = "".join(f"(declare-const {name} Int)" for name in "xyz")
    script += "(assert (= (+ (* x x x) (* y y y) (* z z z)) 114))(check-sat)"
    command = f"{prefix}/bin/tandem --threads=2 --rlimit=20000000 -st"
    replies = subprocess.check_output(
        ["sh", "-c", f"ulimit -s 4000000; ulimit -v 2000000; exec {command}"],
        input=script,
        text=True,
    )
    assert re.search(r":split_nodes [1-9]", replies)
