"""The certificates and checkpoints in stored/ were written by release 0.2.0, and still open."""

import gzip
import shutil
from pathlib import Path

import pytest
from fuzz.certificates import check

STORED = Path(__file__).with_name("stored")
PROBLEM = (STORED / "problem.smt2").read_text()


@pytest.mark.parametrize("version", [1, 2])
def test_a_certificate_stays_valid(checker, version):
    certificate = gzip.decompress((STORED / f"certificate-{version}.gz").read_bytes()).decode()
    assert certificate.startswith(f"(tandem-certificate {version}\n")
    assert check(checker, PROBLEM, certificate) == ["valid"]


@pytest.mark.parametrize(("name", "flags"), [("plain", []), ("parts", ["--certificate=proof"])])
def test_a_finished_checkpoint_needs_no_further_task(cluster, checker, name, flags):
    folder = shutil.copytree(STORED / name, cluster.folder / name)
    words = ("--quiet", "--whole=0", "--task-ticks=1", f"--checkpoint={name}", *flags)
    assert cluster.run(PROBLEM, *words) == (0, "unsat\n", "")
    assert (folder / "journal").read_text() == (STORED / name / "journal").read_text()
    if flags:
        assert check(checker, PROBLEM, (cluster.folder / "proof").read_text()) == ["valid"]
