"""python -m fuzz: judges many seeded scripts, and writes each failure to a small file."""

import argparse
import os
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from .generator import ENGINES, LOGICS, generate
from .judge import Judge, as_text
from .mutate import mutate
from .quantifiers import KINDS, judge_quantified
from .shrink import shrink
from .spoiling import judge_spoilt

BATCH = 100
MOST_REPORTS = 3


def judge_batch(arguments, first):
    seeds = range(first, min(first + BATCH, arguments.seed + arguments.count))
    options = dict(option.split("=") for option in arguments.option)
    scripts = [
        generate(
            seed,
            arguments.logic or LOGICS,
            arguments.engine or ENGINES,
            options,
            arguments.optimise,
        )
        for seed in seeds
    ]
    verdicts = Judge(arguments.tandem, arguments.z3, arguments.seconds, arguments.checker).judge(
        scripts
    )
    return verdicts.counts, [
        (seeds[place], scripts[place][0], why) for place, why in verdicts.failures.items()
    ]


def report(arguments, seed, commands, why):
    judge = Judge(arguments.tandem, arguments.z3, arguments.seconds, arguments.checker)
    kind = re.split("[:,]", why.replace("unsat, but", "disagreement:"))[0]

    def still_fails(candidate):
        try:
            return judge.judge([(candidate, False)]).failures.get(0, "").startswith(kind)
        except (AssertionError, IndexError):
            return False

    arguments.out.mkdir(parents=True, exist_ok=True)
    path = arguments.out / f"{seed}.smt2"
    path.write_text(
        as_text(commands if kind in ("hang", "refused") else shrink(commands, still_fails))
    )
    print(f"{path}: {why}", flush=True)


def judge_mutant(arguments, path):
    text = path.read_text(encoding="latin-1")
    status = re.search(r"\(set-info :status (sat|unsat)\)", text)
    if not status:
        return "without a status"
    mutant = mutate(text, arguments.seed)
    reply = subprocess.run(
        [arguments.tandem, f"--timeout={arguments.seconds}"],
        input=mutant,
        capture_output=True,
        text=True,
        check=False,
    )
    if (
        reply.returncode == 0
        and not reply.stderr
        and reply.stdout.strip() in (status[1], "unknown")
    ):
        return reply.stdout.strip()
    arguments.out.mkdir(parents=True, exist_ok=True)
    (arguments.out / path.name).write_text(mutant)
    print(
        f"{arguments.out / path.name}: expected {status[1]}, got",
        (reply.stdout + reply.stderr)[:300],
    )
    return "failures"


def judge_slips(arguments, seed):
    counts, failures = judge_spoilt(arguments.tandem, seed)
    if failures:
        arguments.out.mkdir(parents=True, exist_ok=True)
        (arguments.out / f"{seed}.smt2").write_text(failures[0])
        print(f"{arguments.out / f'{seed}.smt2'}: a refused command changed an answer", flush=True)
    return counts + Counter(failures=len(failures))


def judge_quantifiers(arguments, first):
    seeds = range(first, min(first + BATCH, arguments.seed + arguments.count))
    judge = Judge(arguments.tandem, arguments.z3, arguments.seconds)
    counts, failures = judge_quantified(judge, arguments.quantifiers, seeds)
    for place, script in enumerate(failures, first):
        arguments.out.mkdir(parents=True, exist_ok=True)
        (arguments.out / f"{place}.smt2").write_text(as_text([*script, ["check-sat"]]))
        print(f"{arguments.out / f'{place}.smt2'}: the oracle disagrees", flush=True)
    return counts + Counter(failures=len(failures))


def read_arguments(words):
    parser = argparse.ArgumentParser(prog="fuzz", description=__doc__)
    parser.add_argument("--tandem", default=os.environ.get("TANDEM", "build/sanitize/tandem"))
    parser.add_argument("--checker", help="tandem-check, for every certificate and some models")
    parser.add_argument("--z3", default="z3")
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--seconds", type=float, default=0.1, help="for each check")
    parser.add_argument("--logic", action="append", choices=LOGICS)
    parser.add_argument("--engine", action="append", choices=ENGINES)
    parser.add_argument("--option", action="append", default=[], metavar="NAME=VALUE")
    parser.add_argument("--optimise", action="store_true", help="give the scripts objectives")
    parser.add_argument("--spoil", action="store_true", help="spoil commands instead")
    parser.add_argument(
        "--quantifiers", choices=KINDS, help="quantified scripts of this kind instead"
    )
    parser.add_argument("--mutate", type=Path, metavar="FOLDER", help="mutate these files instead")
    parser.add_argument("--out", type=Path, default=Path("build/fuzz"))
    return parser.parse_args(words)


def main(words):
    arguments, counts = read_arguments(words), Counter()
    with ProcessPoolExecutor() as pool:
        seeds = range(arguments.seed, arguments.seed + arguments.count)
        if arguments.mutate:
            counts.update(
                pool.map(partial(judge_mutant, arguments), sorted(arguments.mutate.rglob("*.smt2")))
            )
        elif arguments.quantifiers:
            counts = sum(pool.map(partial(judge_quantifiers, arguments), seeds[::BATCH]), counts)
        elif arguments.spoil:
            counts = sum(pool.map(partial(judge_slips, arguments), seeds), counts)
        else:
            for batch_counts, failures in pool.map(partial(judge_batch, arguments), seeds[::BATCH]):
                counts += batch_counts
                for failure in failures:
                    counts["failures"] += 1
                    if counts["failures"] <= MOST_REPORTS:
                        report(arguments, *failure)
    print(", ".join(f"{count} {what}" for what, count in sorted(counts.items()) if count))
    return 1 if counts["failures"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
