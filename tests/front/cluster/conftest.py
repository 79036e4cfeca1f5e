import os
import shutil
import subprocess
import sys

import pytest
from clusters import PATIENCE


class Commands:
    """Starts modules of Python beside a package that has the program under test."""

    def __init__(self, installed, folder):
        self.environment = {**os.environ, "PYTHONPATH": str(installed)}
        self.folder, self.started = folder, []

    def start_module(self, module, *words, **options):
        process = subprocess.Popen(
            [sys.executable, "-m", module, *map(str, words)],
            **{"env": self.environment, "cwd": self.folder, "text": True, **options},
        )
        self.started.append(process)
        return process

    def start(self, script, *words):
        (self.folder / "script.smt2").write_bytes(
            script.encode() if isinstance(script, str) else script
        )
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return self.start_module("tandem_cluster", *words, "script.smt2", **pipes)

    def run(self, script, *words):
        """The exit status, the replies and the errors."""
        process = self.start(script, *words)
        replies, errors = process.communicate(timeout=PATIENCE)
        return process.returncode, replies, errors


@pytest.fixture(scope="session")
def installed(project, tandem, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    shutil.copytree(project / "front/cluster/tandem_cluster", folder / "tandem_cluster")
    (folder / "bin").mkdir()
    (folder / "bin/tandem").symlink_to(tandem)
    return folder


@pytest.fixture
def cluster(installed, tmp_path):
    commands = Commands(installed, tmp_path)
    yield commands
    for process in commands.started:
        process.kill()
        process.communicate()
