"""Runs scripts through Tandem and judges each answer.

A model is evaluated exactly. For unsat, Z3 must not find the reported core satisfiable.
Nor may it contradict what is said of an objective. With a checker, every certificate and a model of
each script must pass that too.
"""

import subprocess
from collections import Counter
from dataclasses import dataclass, field
from itertools import islice

from . import certificates, optima, powers
from .expressions import IrrationalError, definitions_in, evaluate, parse, show

CHECKS = ("check-sat", "check-sat-assuming")
QUERIES = ("(get-model)", "(get-unsat-core)", "(get-objectives)")
REPLIES_PER_CHECK = 1 + len(QUERIES)


@dataclass
class Verdicts:
    failures: dict = field(default_factory=dict)  # by place of script: what went wrong
    counts: Counter = field(default_factory=Counter)


def as_text(commands, queries=QUERIES):
    """Asks for model, core and objectives after each check; one of the first two is refused."""
    lines = []
    for command in commands:
        lines += [show(command), *queries * (command[0] in CHECKS)]
    return "\n".join(lines) + "\n"


def checks_of(commands):
    """For each check: the commands in force, and its assumptions."""
    scopes = [[]]
    for command in commands:
        if command[0] == "push":
            scopes.append([])
        elif command[0] == "pop":
            scopes.pop()
        elif command[0] in CHECKS:
            yield [one for scope in scopes for one in scope], command[1] if command[1:] else []
        elif not command[0].startswith("set-"):
            scopes[-1].append(command)


def _for_z3(term):
    if isinstance(term, str):
        return term
    if term and isinstance(term[0], list) and term[0][:2] == ["_", "divisible"]:
        return ["=", ["mod", _for_z3(term[1]), term[0][2]], "0"]
    return [_for_z3(part) for part in term]


def _core_question(context, assumptions, core):
    def is_kept(command):
        return command[0] != "assert" or command[1][0] != "!" or command[1][3] in core

    return [*filter(is_kept, context), *(["assert", one] for one in assumptions if one in core)]


@dataclass
class _Check:
    context: list
    assumptions: list
    is_box: bool
    answer: str
    model: list
    core: list
    objectives: list
    questions: list = field(default_factory=list)  # for Z3, each with its wrong answer

    def ask(self, formulas, wrong):
        added = [["assert", one] for one in self.assumptions + formulas]
        # The oracle sees only some of the models of a script with powers.
        if wrong == "sat" or not powers.exponents_in(self.context):
            self.questions.append((self.context + added, wrong))

    def examine(self, planted):
        """What is wrong, as far as that shows without Z3."""
        if self.answer == "unsat":
            self.questions.append(
                (_core_question(self.context, self.assumptions, self.core), "sat")
            )
            return "unsat, but a model was planted" * (planted and not self.assumptions)
        for formulas, wrong in optima.questions_on(self.context, self.objectives, self.is_box):
            self.ask(formulas, wrong)
        if self.answer == "unknown" and self.model[0] == "error":
            return ""
        try:
            return self.examine_model()
        except IrrationalError:
            constants = [[[], sort] for sort in ("Bool", "Int", "Real")]
            self.ask(
                [["=", one[1], one[4]] for one in self.model if one[2:4] in constants], "unsat"
            )
            return ""

    def examine_model(self):
        definitions = definitions_in(self.context) | definitions_in(self.model)
        formulas = [one[1] for one in self.context if one[0] == "assert"] + self.assumptions
        integers = [entry[1] for entry in self.model if entry[2:4] == [[], "Int"]]
        whole = all(evaluate(name, definitions).denominator == 1 for name in integers)
        if not whole or not all(evaluate(formula, definitions) is True for formula in formulas):
            return "invalid model"
        if self.answer == "sat" and not optima.is_attained(
            self.context, self.objectives, definitions, self.is_box
        ):
            return "the model is not optimal"
        return ""


class Judge:
    def __init__(self, tandem, z3, seconds, checker=None):
        self.tandem, self.z3, self.seconds, self.checker = tandem, z3, seconds, checker

    def ask_z3(self, questions):
        """One answer for each list of commands. Z3 can overrun -t, hence -T."""
        answers = []
        while len(answers) < len(questions):
            text = "".join(
                "".join(
                    show(_for_z3(one))
                    for one in powers.restricted(question)
                    if one[0] not in optima.COMMANDS
                )
                + "(check-sat)(reset)\n"
                for question in questions[len(answers) :]
            )
            reply = subprocess.run(
                [self.z3, "-in", "-t:300", "-T:3"],
                input=text,
                capture_output=True,
                text=True,
                check=False,
            )
            assert "(error" not in reply.stdout, reply.stdout
            answers += reply.stdout.split() or ["unknown"]
        return answers[: len(questions)]

    def ask_tandem(self, scripts):
        """The replies to all the scripts, or a description of how the process failed."""
        queries = QUERIES + ("(get-proof)",) * bool(self.checker)
        text = "(reset)\n".join(as_text(commands, queries) for commands, _ in scripts)
        patience = 20 + 6 * self.seconds * text.count("(check-sat")
        try:
            reply = subprocess.run(
                [self.tandem, f"--timeout={self.seconds}"],
                input=text,
                capture_output=True,
                text=True,
                timeout=patience,
                check=False,
            )
        except subprocess.TimeoutExpired:
            return "hang"
        if reply.returncode == 1 and not reply.stderr:
            return "refused: " + next(
                line
                for line in reply.stdout.splitlines()
                if "(error" in line and "available" not in line
            )
        return (
            f"crash: {reply.stderr[:1500]}"
            if reply.returncode or reply.stderr
            else parse(reply.stdout)
        )

    def judge(self, scripts):
        replies, verdicts = self.ask_tandem(scripts), Verdicts()
        if not isinstance(replies, str):
            self._judge_replies(scripts, iter(replies), verdicts)
        elif len(scripts) == 1:
            verdicts.failures[0] = replies
        else:
            for place, script in enumerate(scripts):
                single = self.judge([script])
                verdicts.counts += single.counts
                verdicts.failures |= dict.fromkeys(
                    [place] if single.failures else [], single.failures.get(0)
                )
            verdicts.failures = verdicts.failures or {0: f"only among its neighbours: {replies}"}
        return verdicts

    def _judge_replies(self, scripts, replies, verdicts):
        questions = []  # the script's place, the commands, and the answer that would be a failure
        for place, (commands, planted) in enumerate(scripts):
            is_box = ["set-option", ":opt.priority", "box"] in commands
            evidence = {}  # by number of check
            for number, (context, assumptions) in enumerate(checks_of(commands), 1):
                check = _Check(context, assumptions, is_box, *islice(replies, REPLIES_PER_CHECK))
                proof = next(replies) if self.checker else None
                if proof and check.answer == "unsat":
                    evidence[number] = proof
                elif proof and check.answer == "sat" and not evidence:
                    evidence[number] = check.model
                verdicts.counts[check.answer] += 1
                verdicts.counts["optima"] += (check.answer == "sat") * (len(check.objectives) - 1)
                if failure := check.examine(planted):
                    verdicts.failures[place] = failure
                questions += [(place, *question) for question in check.questions]
            for number, reply in evidence.items():
                verdict = certificates.verdict_on(self.checker, commands, number, reply)
                if verdict.startswith(("valid", "holey")):
                    verdicts.counts[verdict] += 1
                else:
                    verdicts.failures[place] = verdict
        for (place, _, wrong), answer in zip(
            questions, self.ask_z3([one[1] for one in questions]), strict=True
        ):
            verdicts.counts["unconfirmed"] += answer not in ("sat", "unsat")
            if answer == wrong:
                verdicts.failures[place] = f"disagreement: Z3 says {answer}"
