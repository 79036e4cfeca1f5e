"""What the rows of an experiment say, as tables."""

from collections import Counter, defaultdict
from collections.abc import Callable
from itertools import combinations
from statistics import mean, median

from . import optima
from .results import SOLVED, Row
from .smtlib import LETTERS
from .tables import Table

_ANSWER_OF = {letter: answer for answer, letter in LETTERS.items()}


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def group(rows: list[Row], key: Callable[[Row], str]) -> dict[str, list[Row]]:
    groups: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return dict(groups)


def first_seed(rows: list[Row]) -> list[Row]:
    """The rows of each solver's least seed, which is 0 unless its command sets another."""
    by_solver = group(rows, lambda row: row.solver)
    least = {solver: min(row.seed for row in runs) for solver, runs in by_solver.items()}
    return [row for row in rows if row.seed == least[row.solver]]


def label(row: Row) -> str:
    return f"{row.solver} (seed {row.seed})" if row.seed else row.solver


def _contradiction(claims: list[tuple[str, str]]) -> str:
    """Who says what, if they disagree."""
    claims = [(who, what) for who, what in claims if what in SOLVED]
    agree = len({what for _, what in claims}) <= 1
    return "" if agree else ", ".join(f"{who} says {what}" for who, what in claims)


def _first_contradiction(runs: list[Row]) -> str:
    sources = [*((label(row), row.answers) for row in runs), (":status", runs[0].statuses)]
    for place in range(len(runs[0].statuses)):
        claims = [(who, _ANSWER_OF.get(said[place : place + 1], "")) for who, said in sources]
        if found := _contradiction(claims):
            return f"check {place + 1}: {found}"
    # An optimiser that says unknown may still have shown that the file is sat.
    claims = [(label(row), "sat" if row.model == "valid" else row.result) for row in runs]
    return _contradiction([*claims, (":status", runs[0].status)])


def _disjoint_intervals(runs: list[Row]) -> str:
    for one, other in combinations([row for row in runs if row.intervals], 2):
        for number, (left, right) in enumerate(optima.comparable(one, other), 1):
            # Any bounds are true of a file that has no model.
            if (one.has_model or other.has_model) and left.excludes(right):
                return f"objective {number}: {label(one)} says {left}, {label(other)} says {right}"
    return ""


def problems(rows: list[Row]) -> Table:
    """Contradictions, invalid models and certificates, and crashes."""
    found = []
    for file, runs in group(rows, lambda row: row.file).items():
        if contradiction := _first_contradiction(runs) or _disjoint_intervals(runs):
            found.append(["contradiction", file, contradiction])
        found += [["invalid model", file, label(row)] for row in runs if row.model == "invalid"]
        found += [
            ["invalid certificate", file, f"{label(row)}: {row.certificate_detail}"]
            for row in runs
            if row.certificate == "invalid"
        ]
        found += [
            ["crash", file, f"{label(row)}: {row.detail}"] for row in runs if row.result == "crash"
        ]
    return Table("Problems", ["kind", "file", "what"], sorted(found), 3)


def errors(rows: list[Row]) -> Table:
    found = [[row.file, label(row), row.detail] for row in rows if row.result == "error"]
    return Table("Files that a solver refused", ["file", "solver", "reply"], found, 3)


def virtual_best(rows: list[Row]) -> list[Row]:
    return [
        min(runs, key=lambda row: row.par2) for runs in group(rows, lambda row: row.file).values()
    ]


def _counts(rows: list[Row]) -> list[str]:
    results = Counter(row.result for row in rows)
    solved = results["sat"] + results["unsat"]
    return [
        str(results["sat"]),
        str(results["unsat"]),
        str(solved),
        f"{sum(row.par2 for row in rows):.1f}",
    ]


def scores(title: str, rows: list[Row]) -> Table:
    """`common` is the time on the files that every solver solves."""
    by_solver = group(rows, lambda row: row.solver)
    solver_counts = Counter(row.file for row in rows if row.solved)
    lines = []
    for solver, runs in by_solver.items():
        unique = sum(row.solved and solver_counts[row.file] == 1 for row in runs)
        common = sum(row.seconds for row in runs if solver_counts[row.file] == len(by_solver))
        engines = Counter(row.engine for row in runs if row.solved and row.engine).most_common()
        lines.append(
            [
                solver,
                *_counts(runs),
                str(unique),
                f"{common:.2f}",
                f"{max(row.memory_mb for row in runs):.0f}",
                ", ".join(f"{engine} {count}" for engine, count in engines),
            ]
        )
    best = virtual_best(rows)
    if len(by_solver) > 1:
        lines.append(["virtual best", *_counts(best), "", "", "", ""])
    header = [
        "solver",
        "sat",
        "unsat",
        "solved",
        "PAR-2",
        "unique",
        "common s",
        "peak MB",
        "answered by",
    ]
    return Table(f"{title}: {counted(len(best), 'file')}", header, lines)


def by_logic(rows: list[Row]) -> dict[str, list[Row]]:
    """All files, and then each logic if there are several."""
    logics = group(
        [row for row in rows if "/" in row.family], lambda row: row.family.partition("/")[0]
    )
    return {"All": rows} | (dict(sorted(logics.items())) if len(logics) > 1 else {})


def by_family(rows: list[Row]) -> dict[str, list[Row]]:
    families = group(rows, lambda row: row.family)
    return dict(sorted(families.items())) if len(families) > 1 else {}


def spread(rows: list[Row]) -> Table:
    lines = []
    for solver, runs in group(rows, lambda row: row.solver).items():
        seeds = list(group(runs, lambda row: str(row.seed)).values())
        solved = [sum(row.solved for row in one) for one in seeds]
        par2 = [sum(row.par2 for row in one) for one in seeds]
        lines.append(
            [
                solver,
                str(len(seeds)),
                f"{mean(solved):.1f}",
                f"{min(solved)}-{max(solved)}",
                f"{mean(par2):.1f}",
                f"{min(par2):.1f}-{max(par2):.1f}",
            ]
        )
    header = ["solver", "seeds", "mean solved", "range", "mean PAR-2", "range"]
    return Table("Spread over seeds", header, lines if len(first_seed(rows)) < len(rows) else [])


def model_checks(rows: list[Row]) -> Table:
    verdicts = ["valid", "invalid", "unconfirmed"]
    lines = [
        [solver, *(str(sum(row.model == verdict for row in runs)) for verdict in verdicts)]
        for solver, runs in group(
            [row for row in rows if row.model], lambda row: row.solver
        ).items()
    ]
    return Table("Models checked by a peer", ["solver", *verdicts], lines)


def certificates(rows: list[Row]) -> Table:
    """The last column is the time to check over that to solve: the median of the valid ones."""
    verdicts = ["valid", "holey", "invalid", "unchecked"]
    lines = []
    for logic, part in by_logic([row for row in rows if row.certificate]).items():
        for solver, runs in group(part, lambda row: row.solver).items():
            valid = [row for row in runs if row.certificate == "valid"]
            ratios = [row.check_seconds / max(row.seconds, 1e-4) for row in valid]
            lines.append(
                [
                    logic,
                    solver,
                    *(str(sum(row.certificate == one for row in runs)) for one in verdicts),
                    f"{max(row.certificate_mb for row in runs):.1f}",
                    f"{median(ratios):.2f}" if ratios else "",
                ]
            )
    header = ["files", "solver", *verdicts, "largest MB", "check/solve"]
    return Table("Certificates", header, lines, 2)


def checks_answered(rows: list[Row]) -> Table:
    lines = []
    for solver, runs in group(
        [row for row in rows if row.statuses], lambda row: row.solver
    ).items():
        said = Counter("".join(row.answers for row in runs))
        sat, unsat = (said[LETTERS[answer]] for answer in SOLVED)
        counts = [sat, unsat, sat + unsat, sum(len(row.statuses) for row in runs)]
        lines.append([solver, *map(str, counts), f"{sum(row.seconds for row in runs):.1f}"])
    return Table("Checks answered", ["solver", "sat", "unsat", "answered", "of", "seconds"], lines)


def _first_answer(row: Row) -> str:
    return _ANSWER_OF.get(row.answers[:1], row.result)


def _proves_optimum(row: Row) -> bool:
    return bool(row.intervals) and _first_answer(row) == "sat"


def optimisation(rows: list[Row]) -> Table:
    """`open` are the files that not every solver proves, and that none refutes."""
    rows = [row for row in rows if row.objectives]
    open_files = {
        file: runs
        for file, runs in group(rows, lambda row: row.file).items()
        if not all(map(_proves_optimum, runs))
        and all(_first_answer(row) != "unsat" for row in runs)
    }
    lines = []
    for solver, runs in group(rows, lambda row: row.solver).items():
        contested = [row for row in runs if row.file in open_files]
        counts = [
            len(runs),
            sum(map(_proves_optimum, runs)),
            len(contested),
            sum(row.has_model for row in contested),
            sum(optima.is_best(row, open_files[row.file]) for row in contested),
        ]
        lines.append([solver, *map(str, counts)])
    header = ["solver", "files", "proven", "open", "open with model", "open and best"]
    return Table("Optimisation", header, lines)


def totals(scored: list[Row], rows: list[Row]) -> list[Table]:
    """Solvers are compared on the `scored` rows alone, but every verdict of a checker counts."""
    logics = [scores(title, runs) for title, runs in by_logic(first_seed(scored)).items()]
    details = [
        checks_answered(first_seed(scored)),
        optimisation(first_seed(scored)),
        spread(scored),
        model_checks(rows),
        certificates(rows),
    ]
    return [table for table in [*logics, *details] if table.rows]
