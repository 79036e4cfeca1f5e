"""A folder of files and stand-in programs on which to try bench/compare."""

import subprocess
import sys
from dataclasses import replace

from comparison.plan import inferred_from, slot_of
from comparison.results import Row, read_results

SAT = "(set-info :status sat)(declare-const x Int)(assert (> x 4))(check-sat)\n"


def row(file, solver, result, wall=1.0, cpu=None, **others):
    times = (wall, wall if cpu is None else cpu)
    plain = Row(file, "f", solver, 0, "unknown", result, *times, 1, "", "", "", 20, 99, "v", "k")
    return replace(plain, **others)


def outcomes(rows):
    """Each solver is planned on each file, so a row that is not there is missing."""
    by_slot = {slot_of(row): row for row in rows}
    return {run: by_slot.get(slot_of(run)) for run in inferred_from(rows)}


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

    def command(self, *words, plots=False):
        """Plots would take most of the time of a small call."""
        words = ["--out", self.out, *["--no-plots"] * (not plots), *words]
        return [sys.executable, self.program, self.files, *words]

    def compare(self, *words, plots=False, **options):
        command = self.command(*words, plots=plots)
        return subprocess.run(command, capture_output=True, text=True, cwd=self.folder, **options)

    def rows(self, name="results.csv"):
        return [(row.file, row.solver, row.result) for row in read_results(self.out / name)]

    def page(self):
        return (self.out / "report.html").read_text()

    def results(self):
        return [row.result for row in read_results(self.out)]
