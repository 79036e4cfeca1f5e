"""A folder of files and stand-in programs on which to try bench/compare."""

import subprocess
import sys

from comparison.results import read_results

SAT = "(set-info :status sat)(declare-const x Int)(assert (> x 4))(check-sat)\n"


class Lab:
    def __init__(self, project, folder):
        self.program, self.folder, self.out = project / "bench/compare", folder, folder / "out"
        self.file("easy.smt2", SAT)

    def file(self, name, text):
        path = self.folder / "files" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def solver(self, name, body, version="fake 1.0"):
        path = self.folder / name
        path.write_text(f'#!/bin/sh\n[ "$1" = --version ] && echo {version} && exit\n{body}\n')
        path.chmod(0o755)
        return f"--solver={name}={path}"

    def command(self, *words):
        return [sys.executable, self.program, self.folder / "files", "--out", self.out, *words]

    def compare(self, *words, **options):
        return subprocess.run(
            self.command(*words), capture_output=True, text=True, cwd=self.folder, **options
        )

    def results(self):
        return [row.result for row in read_results(self.out)]
