"""A problem costs about the same in each of its wordings, and gets its known answer."""

import itertools
import random
import re
import subprocess

import pytest

# Under --no-tightening, the assignments and the sums of real distances need more than this.
TICKS = 150_000_000


def solve(tandem, lines, *flags):
    script = "".join(lines) + "(check-sat)(get-objectives)"
    command = [tandem, f"--rlimit={TICKS}", *flags]
    return subprocess.run(command, input=script, capture_output=True, text=True, check=False).stdout


def optimum(output):
    found = re.fullmatch(r"sat\s.*?\s(\(- )?(\d+)(\.0)?\)?\)\s*\)\s*", output, re.S)
    assert found, output
    return int(found[2]) * (-1 if found[1] else 1)


def declare(names, low, high):
    return [f"(declare-const {name} Int)(assert (<= {low} {name} {high}))" for name in names]


def cost_by_sum(name, costs):
    return [], " ".join(f"(ite (= {name} {k}) {cost} 0)" for k, cost in enumerate(costs))


def cost_by_chain(name, costs):
    arms = "".join(f"(ite (= {name} {k}) {cost} " for k, cost in enumerate(costs[:-1]))
    return [], f"{arms}{costs[-1]}{')' * (len(costs) - 1)}"


def cost_by_implications(name, costs):
    rules = [f"(assert (=> (= {name} {k}) (= c{name} {cost})))" for k, cost in enumerate(costs)]
    return [f"(declare-const c{name} Int)", *rules], f"c{name}"


def cost_by_cases(name, costs):
    cases = "".join(f"(and (= {name} {k}) (= c{name} {cost}))" for k, cost in enumerate(costs))
    return [f"(declare-const c{name} Int)(assert (or {cases}))"], f"c{name}"


def all_differ(names, wording):
    if wording == "distinct":
        return [f"(assert (distinct {' '.join(names)}))"]
    pairs = list(itertools.combinations(names, 2))
    if wording == "orders":
        return [f"(assert (or (< {a} {b}) (> {a} {b})))" for a, b in pairs]
    values = range(len(names))
    return [f"(assert (not (and (= {a} {k}) (= {b} {k}))))" for a, b in pairs for k in values]


def planted_assignment(draw, count):
    """Each cost is at least a price of its row plus one of its column, and is just that along one
    permutation. So the sum of all prices is the optimum."""
    rows, columns = ([draw.randint(10, 50) for _ in range(count)] for _ in range(2))
    best = draw.sample(range(count), count)
    table = [
        [row + column + (k != own) * draw.randint(1, 9) for k, column in enumerate(columns)]
        for row, own in zip(rows, best, strict=True)
    ]
    return table, sum(rows) + sum(columns)


@pytest.mark.parametrize("differ", ["distinct", "orders", "values"])
@pytest.mark.parametrize("cost", [cost_by_sum, cost_by_chain, cost_by_implications, cost_by_cases])
def test_assignment(tandem, cost, differ):
    draw = random.Random(f"{cost.__name__}{differ}")
    names = [f"x{i}" for i in range(13)]
    table, least = planted_assignment(draw, len(names))
    parts = [cost(name, costs) for name, costs in zip(names, table, strict=True)]
    lines = declare(names, 0, len(names) - 1) + all_differ(names, differ)
    lines += [line for rules, _ in parts for line in rules]
    lines += [f"(minimize (+ {' '.join(term for _, term in parts)}))"]
    assert optimum(solve(tandem, lines)) == least


@pytest.mark.parametrize(
    "rule",
    [
        "(= {t} (abs (- {x} {k})))",
        "(= {t} (ite (> {x} {k}) (- {x} {k}) (- {k} {x})))",
        "(and (=> (<= {k} {x}) (= (+ {t} {k}) {x})) (=> (< {x} {k}) (= (+ {t} {x}) {k})))",
        "(or (and (>= {x} {k}) (= {t} (- {x} {k}))) (and (< {x} {k}) (= {t} (- {k} {x}))))",
        "(= {t} (ite (> {x} {k}) (- {x} {k}) 0))",
    ],
)
@pytest.mark.parametrize("sort", ["Int", "Real"])
def test_a_sum_of_distances_is_bounded_by_its_parts(tandem, sort, rule):
    count = 30
    lines = [f"(declare-const x{k} {sort})(declare-const t{k} {sort})" for k in range(count)]
    lines += [f"(assert {rule.format(t=f't{k}', x=f'x{k}', k=k)})" for k in range(count)]
    lines += [
        f"(assert (>= (+ {' '.join(f'x{k}' for k in range(count))}) {sum(range(count)) + 7}))"
    ]
    lines += [f"(minimize (+ {' '.join(f't{k}' for k in range(count))}))"]
    assert optimum(solve(tandem, lines)) == 7


@pytest.mark.parametrize("seed", range(30))
def test_an_objective_that_counts(tandem, seed):
    draw = random.Random(seed)
    count, is_real, sign = 9, seed % 3 == 0, draw.choice([-1, 1])
    weights = [draw.choice([-1, 1, 1]) * draw.randint(1, 9) for _ in range(count)]
    clauses = [
        [(place, draw.random() < 0.3) for place in draw.sample(range(count), draw.randint(2, 3))]
        for _ in range(12)
    ]
    totals = [
        5 + sum(weight * bit for weight, bit in zip(weights, bits, strict=True))
        for bits in itertools.product([False, True], repeat=count)
        if all(any(bits[place] == wanted for place, wanted in clause) for clause in clauses)
    ]
    lines = [f"(declare-const p{i} Bool)" for i in range(count)]
    for clause in clauses:
        literals = (f"p{place}" if wanted else f"(not p{place})" for place, wanted in clause)
        lines.append(f"(assert (or {' '.join(literals)}))")
    # The real objective is written in halves, so that its form has to be scaled.
    summands = [f"(ite p{i} (- {weight + 9} 9) 0)" for i, weight in enumerate(weights)]
    total = f"(+ 5 {' '.join(summands)})"
    goal = "maximize" if sign < 0 else "minimize"
    output = solve(tandem, [*lines, f"({goal} {f'(/ {total} 2.0)' if is_real else total})"])
    best = sign * min(sign * one for one in totals)
    if is_real and best % 2:
        assert f"(/ {abs(best)}.0 2.0)" in output.splitlines()[-2]
    else:
        assert optimum(output) == (best // 2 if is_real else best)


@pytest.mark.parametrize("count", [40, 2500])
@pytest.mark.parametrize("sort", ["Int", "Real", "U"])
def test_a_long_distinct(tandem, sort, count):
    names = [f"x{i}" for i in range(count)]
    start = ["(declare-sort U 0)", *(f"(declare-const {name} {sort})" for name in names)]
    start += [f"(define-fun d () Bool (distinct {' '.join(names)}))"]
    for formula, answer in [("d", "sat"), ("(not d)", "sat"), ("(and d (= x3 x31))", "unsat")]:
        assert solve(tandem, [*start, f"(assert {formula})"]).split()[0] == answer


@pytest.mark.parametrize("flags", [[], ["--engine=cdclt"]])
def test_a_denied_distinct_needs_two_equal_terms(tandem, flags):
    terms = " ".join(f"(+ x {i})" for i in range(40))
    lines = ["(declare-const x Int)(declare-const y Int)", f"(assert (not (distinct y {terms})))"]
    for gap, answer in [(39, "sat"), (40, "unsat")]:
        assert solve(tandem, [*lines, f"(assert (>= y (+ x {gap})))"], *flags).split()[0] == answer


@pytest.mark.parametrize(("excess", "answer"), [(0, "sat"), (1, "unsat")])
def test_a_long_sum_needs_few_pivots(tandem, excess, answer):
    draw = random.Random(1)
    highs = [draw.randint(1, 3) for _ in range(800)]
    lines = [line for i, high in enumerate(highs) for line in declare([f"x{i}"], 0, high)]
    lines += ["(declare-const y Int)(assert (<= 0 (* 2 y) 1))(set-option :disable-passes bounds)"]
    terms = " ".join(f"x{i}" for i in range(len(highs)))
    lines += [f"(assert (>= (+ y {terms}) {sum(highs) + excess}))(check-sat)"]
    output = solve(tandem, [*lines, "(get-info :all-statistics)(exit)"], "--engine=cdclt")
    assert output.split()[0] == answer
    assert int(re.search(r":pivots (\d+)", output)[1]) < 10
