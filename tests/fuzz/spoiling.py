"""Spoils one command of a script, as a slip of the hand would, and compares the answers.

If the solver refuses anything, each answer must be that of the unspoilt script, or `unknown`.
"""

import random
import subprocess
from collections import Counter

from .expressions import TOKEN, show
from .generator import generate

ANSWERS = ("sat", "unsat", "unknown")
LOGICS = ["QF_LIA", "QF_LRA", "QF_LIRA", "QF_UF", "QF_UFLIA"]
JUNK = ["oops", "()", "1000001", "-1", '"text"', ":keyword", "#xFF", "(oops 1)", "'"]
SPOILS_PER_SCRIPT = 8

# These make the commands matter that the generator has no use for. A lost one changes an answer.
EPISODES = [
    "(push 1)|(define-fun abs ((a Int)) Int (- 1))|(check-sat-assuming ((< (abs 2) 0)))|(pop 1)",
    "(push 1)|(declare-fun rem (Int Int) Int)|(check-sat-assuming ((= (rem 4 2) 7)))|(pop 1)",
    "(push 2)|(define-fun abs ((a Int)) Int 0)|(pop 2)|(check-sat-assuming ((> (abs 2) 0)))",
    "(set-option :global-declarations true)|(push 1)|(declare-fun mod (Int Int) Int)|(pop 1)"
    "|(check-sat-assuming ((< (mod 4 2) 0)))",
    "(set-logic QF_LRA)|(check-sat-assuming ((> (^ 2 (- 1)) 0)))",
    "(assert false)|(reset-assertions)|(check-sat)",
    "(set-option :opt.priority box)|(minimize 1)|(maximize 2)|(check-sat)|(check-sat)|(check-sat)",
]


def lines_of(seed):
    chance = random.Random(seed)
    if chance.random() < 0.4:
        return [*chance.choice(EPISODES).split("|"), "(reset)", "(check-sat)"]
    commands, _ = generate(seed, LOGICS, ["auto"])
    return [show(one) for one in commands if one[0] != "set-option"][:60]


def spoil(line, chance):
    tokens = TOKEN.findall(line)
    place = chance.randrange(len(tokens))
    slip = chance.choice(["name", "insert", "replace", "drop", "close"])
    if slip == "name":
        tokens[1] = chance.choice([tokens[1][:-1], tokens[1] + "-not", tokens[1].upper()])
    elif slip == "insert":
        tokens.insert(max(place, 1), chance.choice(JUNK))
    elif slip == "replace":
        tokens[place] = chance.choice(JUNK)
    elif slip == "drop":
        del tokens[place]
    else:
        tokens.insert(place, ")")
    return " ".join(tokens)


def run(tandem, lines):
    """The answers by place of line, and the places of the lines that got an error."""
    text = "".join(f'(echo "{place}")\n{line}\n' for place, line in enumerate(lines))
    reply = subprocess.run(
        [tandem, "--rlimit=20000000"], input=text, capture_output=True, text=True, check=False
    )
    assert reply.returncode in (0, 1) and not reply.stderr, text + reply.stderr
    answers, errors, place = {}, set(), 0
    for line in reply.stdout.splitlines():
        if line.isdigit():
            place = int(line)
        elif line in ANSWERS:
            answers[place] = line
        elif line.startswith("(error"):
            errors.add(place)
    return answers, errors


def judge_spoilt(tandem, seed):
    """Counts of the outcomes, and each spoilt script that got a wrong answer."""
    chance, lines = random.Random(seed), lines_of(seed)
    expected, errors = run(tandem, lines)
    assert not errors, lines
    counts, failures = Counter(), []
    for _ in range(SPOILS_PER_SCRIPT):
        place = chance.randrange(len(lines))
        spoilt = [*lines[:place], spoil(lines[place], chance), *lines[place + 1 :]]
        answers, errors = run(tandem, spoilt)
        # A slip that the solver accepts makes another script, which may have other answers.
        if place not in errors:
            continue
        for check, answer in answers.items():
            if check <= place or expected.get(check, "unknown") == "unknown":
                continue
            counts["same" if answer == expected[check] else "unknown"] += 1
            if answer not in (expected[check], "unknown"):
                failures.append("\n".join(spoilt) + "\n")
    return counts, failures
