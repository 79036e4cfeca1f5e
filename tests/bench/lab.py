"""A folder of files and stand-in programs on which to try bench/compare."""

import subprocess
import sys

from comparison.plan import inferred_from
from comparison.results import read_results

SAT = "(set-info :status sat)(declare-const x Int)(assert (> x 4))(check-sat)\n"


def outcomes(rows):
    """Each solver is planned on each file, so a row that is not there is missing."""
    by_name = {(row.file, row.solver): row for row in rows}
    return {run: by_name.get((run.file, run.solver)) for run in inferred_from(rows)}


class Lab:
    def __init__(self, project, folder):
        self.program, self.folder, self.out = project / "bench/compare", folder, folder / "out"
        self.files = folder / "files"
        self.file("easy.smt2", SAT)

    def file(self, name, text):
        path = self.files / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def solver(self, name, body, version="fake 1.0"):
        path = self.folder / name
        path.write_text(f'#!/bin/sh\n[ "$1" = --version ] && echo {version} && exit\n{body}\n')
        path.chmod(0o755)
        return f"--solver={name}={path}"

    def command(self, *words):
        return [sys.executable, self.program, self.files, "--out", self.out, *words]

    def compare(self, *words, **options):
        return subprocess.run(
            self.command(*words), capture_output=True, text=True, cwd=self.folder, **options
        )

    def rows(self, name="results.csv"):
        return [(row.file, row.solver, row.result) for row in read_results(self.out / name)]

    def page(self):
        return (self.out / "report.html").read_text()

    def results(self):
        return [row.result for row in read_results(self.out)]
