"""The wheel, in an environment of its own."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest


def run(*words, **options):
    return subprocess.run(words, capture_output=True, text=True, **options)


def build_wheel(source, folder, **options):
    words = ("wheel", "--no-build-isolation", "--no-deps", "-w", folder, source)
    return run(sys.executable, "-m", "pip", *words, **options)


@pytest.fixture(scope="module")
def wheel(project, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    reply = build_wheel(project, folder)
    assert reply.returncode == 0, reply.stderr
    return next(folder.glob("tandem_smt-*-py3-none-linux_*.whl"))


def test_it_installs_the_package_and_the_programs(wheel, tmp_path):
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path, check=True)
    python = tmp_path / "bin/python"
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-index", wheel, check=True)
    program = (
        "from tandem import *; import tandem; solve(Int('x') * 3 == 6); print(tandem.__file__)"
    )
    model, place = run(python, "-I", "-c", program, check=True).stdout.splitlines()
    assert model == "[x = 2]"
    assert place.startswith(str(tmp_path))
    (tmp_path / "problem").write_text("(assert false)(check-sat)")
    run("bin/tandem", "--certificate=proof", "problem", cwd=tmp_path, check=True)
    assert run("bin/tandem-check", "problem", "proof", cwd=tmp_path).stdout == "valid\n"


def test_it_is_typed_and_holds_no_library_but_its_own(wheel):
    names = zipfile.ZipFile(wheel).namelist()
    assert {"tandem/py.typed", "tandem/copyright.cadical"} <= set(names)
    assert [name for name in names if ".so" in name] == ["tandem/libtandem.so.0"]


@pytest.mark.parametrize(
    ("needed", "package"), [(b"libflint", "libflint-dev"), (b"libgmp", "libgmp-dev")]
)
def test_a_missing_library_is_named_by_its_package(project, tmp_path, needed, package):
    shutil.copytree(project / "build/python/tandem", tmp_path / "tandem")
    library = tmp_path / "tandem/libtandem.so.0"
    data = library.read_bytes()
    version = data.index(needed + b".so.") + len(needed + b".so.")
    library.write_bytes(data[:version] + b"0" + data[version + 1 :])
    assert (
        f"apt-get install {package}"
        in run(sys.executable, "-c", "import tandem", cwd=tmp_path).stderr
    )


@pytest.mark.parametrize("missing", ["libflint-dev", "make"])
def test_a_build_names_what_it_cannot_install_and_never_calls_sudo(project, tmp_path, missing):
    source, mocks = tmp_path / "source", tmp_path / "mocks"
    shutil.copytree(project, source, ignore=shutil.ignore_patterns(".git", "build"))
    mocks.mkdir()
    for name, body in {
        "id": "echo 1000",
        "dpkg-query": f'case "$*" in *" {missing}") ;; *) echo install ok installed;; esac',
        "sudo": f"touch {tmp_path}/called; false",
        "apt-get": f"touch {tmp_path}/called; false",
    }.items():
        (mocks / name).write_text(f"#!/bin/sh\n{body}\n")
        (mocks / name).chmod(0o755)
    reply = build_wheel(
        source, tmp_path, env=os.environ | {"PATH": f"{mocks}:{os.environ['PATH']}"}
    )
    assert reply.returncode != 0 and not (tmp_path / "called").exists()
    assert f"apt-get install {missing}\n" in reply.stderr
