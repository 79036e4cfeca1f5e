"""What the clients of Z3 need beyond the standard, through a link of that name."""

import os
import random
import re
import subprocess

import pytest
from fuzz.expressions import definitions_in, evaluate, parse

ONE_VALUE = "(declare-const k Int)(assert (= k 4))(check-sat)(get-model)"


def output(*command, script="", options=None):
    environment = os.environ | ({"TANDEM_OPTIONS": options} if options else {})
    reply = subprocess.run(
        command, input=script, capture_output=True, text=True, check=False, env=environment
    )
    return reply.stdout + reply.stderr


@pytest.fixture
def z3(tandem, tmp_path):
    (tmp_path / "z3").symlink_to(tandem)
    return tmp_path / "z3"


@pytest.mark.parametrize("flag", ["-version", "--version"])
def test_the_version_under_the_name_z3(tandem, z3, flag):
    assert re.fullmatch(r"Z3 version \d+\.\d+\.\d+ .*Tandem version .*\n", output(z3, flag))
    assert output(tandem, flag).startswith("Tandem version")


def test_options_from_the_environment_come_first(z3):
    assert output(z3, "-smt2", "-in", script=ONE_VALUE).startswith("sat\n(\n")
    options = " --seed 3\t--model-keyword "
    assert output(z3, "-smt2", "-in", script=ONE_VALUE, options=options).startswith("sat\n(model\n")
    assert output(z3, "--seed=4", script="(get-option :seed)", options=options) == "4\n"


@pytest.mark.parametrize("options", ["some.smt2", "--certificate=proof", "--nonsense", "--seed"])
def test_a_fault_in_the_environment_names_the_variable(z3, options):
    assert "TANDEM_OPTIONS" in output(z3, "-in", script=ONE_VALUE, options=options)


def test_a_value_may_be_the_next_word(tandem):
    script = "(get-option :timeout)(get-option :engine)"
    assert output(tandem, "--timeout", "2", "--engine", "sls", script=script) == "2000\nsls\n"


def longest_number(tandem, script):
    """Of the model, which must satisfy the script."""
    answer, model = parse(output(tandem, script=script + "(check-sat)(get-model)"))[-2:]
    definitions = definitions_in(model)
    assert answer == "sat"
    assert all(evaluate(one[1], definitions) for one in parse(script) if one[0] == "assert")
    return max(int(digits) for digits in re.findall(r"\d+", str([one[4] for one in model])))


@pytest.mark.parametrize(("least", "limit"), [(2**20, 2**31), (2**40, 2**62), (2**70, 2**200)])
@pytest.mark.parametrize("sort", ["Int", "Real"])
def test_a_model_has_no_longer_numbers_than_it_needs(tandem, sort, least, limit):
    """The first check leaves long values, which would do for the second."""
    script = (
        f"(declare-const k {sort})(declare-const idle {sort})(declare-fun g ({sort}) {sort})"
        f"(assert (> (g k) k {least}))(check-sat-assuming ((> idle k {2**100})))"
    )
    assert least < longest_number(tandem, script) < limit


def test_long_fractions_give_way_to_simple_ones(tandem):
    for seed in range(10):
        chance = random.Random(seed)
        names = [f"r{i}" for i in range(6)]
        script = "".join(f"(declare-const {name} Real)" for name in names)
        for _ in names:
            terms = " ".join(f"(* {chance.randrange(10**5, 10**6)} {name})" for name in names)
            script += f"(assert (<= {10**7} (+ {terms}) {10**9}))"
        vertex = " ".join(f"(= (* {3**30} {name}) {5 * 3**30 + 1})" for name in names)
        assert longest_number(tandem, f"{script}(check-sat-assuming ({vertex}))") < 2**31


def test_reading_a_model_does_not_change_it(tandem):
    script = f"(declare-const k Int)(assert (> k 9))(check-sat-assuming ((> k {2**99})))(check-sat)"
    *_, first, model, last = parse(output(tandem, script=script + "(eval k)(get-model)(eval k)"))
    assert first == model[0][4] == last


def test_the_form_that_smtcomp_validates(tandem, checker, tmp_path):
    problem = tmp_path / "problem"
    problem.write_text(
        "(declare-sort U 0)(declare-const u U)(declare-const v U)(declare-const r Real)"
        "(declare-const k Int)(assert (and (distinct u v) (= (* r r) 3) (< r 0) (= k 0)"
        "(= (div 5 k) 0) (= (mod 5 2) 1)))(check-sat)"
    )
    model = output(tandem, "--model", "--model-smtcomp", "pp.decimal=true", problem)
    entries = {entry[1]: entry for entry in parse(model)[1]}
    assert {entry[0] for entry in entries.values()} == {"define-fun"}
    assert list(entries) == ["u", "v", "r", "k", "div0"]
    assert entries["r"][4] == ["root-of-with-ordering", [["-", "3"], "0", "1"], "0"]
    assert entries["u"][4][0::2] == ["as", "U"] and entries["u"][4][1].startswith("@")
    assert output(checker, problem, "-", script=model).startswith("valid")
    for wrong in model.replace("1) 0)", "1) 1)"), re.sub(r"@U!val!-?\d+", "@same", model):
        assert output(checker, problem, "-", script=wrong).startswith("invalid")
