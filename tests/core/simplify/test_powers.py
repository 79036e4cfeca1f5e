"""The solver and the checker against the definition of powers, however the operands are written."""

import subprocess
from fractions import Fraction
from itertools import product

import pytest
from fuzz.expressions import number, show

EXPONENTS = [Fraction(one) for one in ("-3", "-2", "-1", "0", "1", "2", "1/2", "-1/3", "2/3")]


def real_power(base, exponent):
    if (base < 0 and exponent.denominator % 2 == 0) or (base == 0 and exponent < 0):
        return 0
    root = round(abs(base) ** (1 / exponent.denominator))
    assert root**exponent.denominator == abs(base)
    return Fraction(root if base >= 0 else -root) ** exponent.numerator


def cases(sorts):
    """Base, exponent and value."""
    for base, exponent in product((-64, -1, 0, 1, 64), EXPONENTS):
        if sorts[1] == "Real" or exponent.denominator == 1:
            value = real_power(base, exponent)
            yield base, exponent, int(value) if sorts == ("Int", "Int") else value


def claims(operator, sorts, hidden):
    """Declarations, and for each case the formula that the power has its value."""
    lines, equations = [], []
    for place, (*values, value) in enumerate(cases(sorts)):
        operands = [show(number(values[side], sorts[side] == "Real")) for side in (0, 1)]
        for side in hidden:
            name = f"v{place}_{side}"
            lines.append(f"(declare-const {name} {sorts[side]})")
            lines.append(f"(assert (<= {operands[side]} {name} {operands[side]}))")
            operands[side] = name
        is_open = operator == "**" and sorts == ("Int", "Int") and values[0] == 0 > values[1]
        expected = "(div 1 0)" if is_open else show(number(value))
        equations.append(f"(= ({operator} {' '.join(operands)}) {expected})")
    return "\n".join([*lines, "(assert (= (div 1 0) 5))"]), f"(and {' '.join(equations)})"


def output(*command):
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


@pytest.mark.parametrize("hidden", [(), (0,), (1,), (0, 1)])
@pytest.mark.parametrize("sorts", list(product(("Int", "Real"), repeat=2)))
@pytest.mark.parametrize("operator", ["^", "**"])
def test_a_power_has_one_value(tandem, checker, tmp_path, operator, sorts, hidden):
    declarations, claim = claims(operator, sorts, hidden)
    true, false, evidence = tmp_path / "true", tmp_path / "false", tmp_path / "evidence"
    true.write_text(f"{declarations}(assert {claim})(check-sat)")
    false.write_text(f"{declarations}(assert (not {claim}))(check-sat)")
    evidence.write_text(output(tandem, "--model", true))
    assert output(checker, true, evidence).startswith("valid")
    assert output(checker, false, evidence).startswith("invalid")
    assert output(tandem, f"--certificate={tmp_path / 'proof'}", false) == "unsat\n"
    assert output(checker, false, tmp_path / "proof").startswith(("valid", "holey"))


@pytest.mark.parametrize(
    "power", ["(^ k (- 1))", "(** k j)", "(** 0 j)", "(** k (- 2))", "(^ k 1.0)", "(^ k 2.0)"]
)
def test_both_translate_a_power_alike(tandem, checker, tmp_path, power):
    problem, proof = tmp_path / "problem", tmp_path / "proof"
    problem.write_text(
        f"(declare-const k Int)(declare-const j Int)(assert (< 5 (to_real {power}) 3))(check-sat)"
    )
    assert output(tandem, f"--certificate={proof}", problem) == "unsat\n"
    assert "(input" in proof.read_text()
    assert output(checker, problem, proof).startswith(("valid", "holey"))


def test_a_certificate_that_takes_the_standard_power_for_the_other_is_not_valid(checker, tmp_path):
    (tmp_path / "proof").write_text(
        "(tandem-certificate 1 (term 1 symbol k) (term 2 symbol j) (term 3 int^ 1 2)"
        "(term 4 <= 3 3) (input 1 -4) (sum 2 (4) (1 4)) (rup 3 () 1 2))"
    )
    for operator, verdict in ("^", "valid"), ("**", "invalid"):
        (tmp_path / "problem").write_text(
            f"(declare-const k Int)(declare-const j Int)(assert (< (^ k j) ({operator} k j)))"
            "(check-sat)"
        )
        assert output(checker, tmp_path / "problem", tmp_path / "proof").startswith(verdict)
