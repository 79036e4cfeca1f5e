"""Programs for z3py print the same under `python -m tandem`, or once their import is changed."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

PROGRAMS = sorted(Path(__file__).with_name("programs").glob("*.py"))


def run_python(project, *words, **options):
    environment = os.environ | {"PYTHONPATH": str(project / "build/python")}
    return subprocess.run(
        [sys.executable, *words], capture_output=True, text=True, env=environment, **options
    )


def output_of(project, *words, **options):
    reply = run_python(project, *words, **options)
    assert (reply.returncode, reply.stderr) == (0, "")
    return reply.stdout


@pytest.fixture
def script(tmp_path):
    def write(source, name="program.py"):
        (tmp_path / name).write_text(textwrap.dedent(source))
        return tmp_path / name

    return write


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda path: path.stem)
def test_a_program_prints_what_it_does_with_z3(project, program):
    expected = output_of(project, program)
    assert output_of(project, "-m", "tandem", program) == expected != ""
    migrated = program.read_text().replace("from z3", "from tandem")
    assert output_of(project, "-c", migrated) == expected


def test_every_way_to_import_z3_gives_tandem(project, script):
    program = script("""
        from z3 import *
        print(z3.get_full_version().split()[0], z3util.get_vars(Int("x") + 1), os.sep)
        import z3.z3, z3.z3printer, tandem
        from z3.z3consts import Z3_OP_ADD
        from z3.z3types import Z3Exception
        from z3.z3util import *
        print(z3.z3.Solver is Solver is tandem.Solver, Z3Exception is tandem.TandemError)
        print(prove(Int("x") + 1 > Int("x")))
    """)
    assert output_of(project, "-m", "tandem", program) == "Tandem [x] /\nTrue True\n(True, None)\n"


def test_the_program_runs_as_python_would_run_it(project, script):
    script("import z3\nNAME = z3.get_full_version().split()[0]", "neighbour.py")
    program = script("""
        import sys, neighbour
        print(__name__, neighbour.NAME, sys.argv[1:], input())
        sys.exit(7)
    """)
    for words, folder in (([program], None), (["-m", "program"], program.parent)):
        reply = run_python(
            project, "-m", "tandem", *words, "-m", "--help", "--", "a b", input="hi", cwd=folder
        )
        assert reply.stdout == "__main__ Tandem ['-m', '--help', '--', 'a b'] hi\n"
        assert reply.returncode == 7


def test_the_program_finds_its_own_folder(project, script):
    program = script("import sys, z3\nprint(sys.path[0], __file__)")
    expected = output_of(project, program.name, cwd=program.parent)
    assert output_of(project, "-m", "tandem", program.name, cwd=program.parent) == expected


def test_a_copy_of_z3_beside_the_program_is_passed_over(project, script):
    script("raise SystemExit('the copy ran')", "z3.py")
    program = script("import z3\nprint(z3.get_full_version().split()[0])")
    assert output_of(project, "-m", "tandem", program) == "Tandem\n"


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
def test_child_processes_get_tandem_too(project, script, method):
    program = script(f"""
        import multiprocessing, subprocess, sys, z3

        def name():
            return z3.get_full_version().split()[0]

        if __name__ == "__main__":
            with multiprocessing.get_context("{method}").Pool(1) as pool:
                print(pool.apply(name), flush=True)
            subprocess.run([sys.executable, "-c", "import z3; print(z3.get_full_version()[:6])"])
    """)
    assert output_of(project, "-m", "tandem", program) == "Tandem\nTandem\n"


def test_pysmt_takes_tandem_by_default_and_for_z3(project, script):
    program = script("""
        from pysmt.shortcuts import *
        for _ in range(2):
            print(*{type(one).__name__ for one in (Solver(), Solver("z3"), UnsatCoreSolver())})
            x = Symbol("x", INT)
            print(get_model(Equals(Times(x, Int(3)), Int(6)))[x])
            a, b = Symbol("a", REAL), Symbol("b", REAL)
            print(is_valid(Iff(qelim(Exists([a], And(LT(Real(1), a), LT(a, b)))), GT(b, Real(1)))))
            reset_env()
    """)
    assert output_of(project, "-m", "tandem", program) == "TandemSolver\n2\nTrue\n" * 2


def test_pysmt_takes_tandem_in_a_child_process(project, script):
    child = script("from pysmt.shortcuts import *\nprint(type(Solver('z3')).__name__)", "child.py")
    program = script(f"import subprocess, sys\nsubprocess.run([sys.executable, '{child}'])")
    assert output_of(project, "-m", "tandem", program) == "TandemSolver\n"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("z3.BitVec('x', 8)", "BitVec is not supported: this package has no bit-vectors"),
        ("z3.Z3_mk_bvadd(0, 0, 0)", "z3.Z3_mk_bvadd is not supported"),
        ("z3.Z3_solver_check", "z3.Z3_solver_check is not supported"),
        ("z3.Array('a', *[z3.IntSort()] * 3)", "an array with several indices is not supported"),
        ("z3.Solver().cube()", "Solver.cube is not supported"),
        ("z3.Tactic('tseitin-cnf')(True)", "the tactic 'tseitin-cnf' cannot be applied"),
    ],
)
def test_what_is_out_of_scope_is_named(project, script, line, message):
    reply = run_python(project, "-m", "tandem", script(f"import z3\n{line}"))
    assert reply.returncode == 1 and message in reply.stderr.splitlines()[-1]


@pytest.mark.parametrize(
    ("words", "message"), [([], "a script is needed"), (["nowhere.py"], "cannot read nowhere.py")]
)
def test_a_missing_script_is_bad_usage(project, words, message):
    reply = run_python(project, "-m", "tandem", *words)
    assert reply.returncode == 2 and message in reply.stderr


def test_the_manual_shows_what_its_program_prints(project):
    source = (project / "docs/python.md").read_text().split("```python\n")[1].split("```")[0]
    promised = [line.partition("  # ")[2] for line in source.splitlines() if "print(" in line]
    assert output_of(project, "-c", source).splitlines() == promised
