"""The comparison with a baseline, and the effect of a part that is switched off."""

import random
from dataclasses import replace

import pytest
from comparison import baseline, counters
from lab import row


def runs(solver, solves, files=20, seeds=1, **others):
    return [
        row(f"f{file}", solver, "sat" if solves(file, seed) else "timeout", seed=seed, **others)
        for file in range(files)
        for seed in range(seeds)
    ]


def test_every_seed_counts_and_the_baseline_can_be_chosen():
    rows = runs("lucky", lambda file, seed: seed == 0, seeds=4) + runs("sure", lambda *_: True)
    (table,) = baseline.against_baseline(rows, "sure")
    assert table.title.startswith("All against sure: 20 files")
    assert table.rows[0][:6] == ["lucky", "4", "5.0", "605.0", "-15.0", "[-15.0, -15.0]"]
    assert table.rows[0][6:] == ["+585.0", "[+585.0, +585.0]", "0", "20", "worse"]
    assert [line[-1] for line in baseline.against_baseline(rows, None)[0].rows] == [
        "baseline",
        "better",
    ]


def test_the_interval_is_that_of_the_binomial_and_more_seeds_do_not_shrink_it():
    never = runs("b", lambda *_: False, files=100)
    for seeds in (1, 5):
        half = runs("a", lambda file, seed: file % 2, files=100, seeds=seeds)
        assert baseline.compare(half, never).solved.interval == pytest.approx((40, 60), abs=1)


def test_chance_is_seldom_taken_for_a_difference(monkeypatch):
    monkeypatch.setattr(baseline, "_RESAMPLES", 200)
    coin = random.Random(0)
    verdicts = [
        baseline.compare(
            *(runs(name, lambda *_: coin.random() < 0.5, 40, 2) for name in "ab")
        ).verdict("better", "worse", "unclear")
        for _ in range(60)
    ]
    assert verdicts.count("unclear") >= 54


def test_few_files_get_no_interval():
    rows = runs("a", lambda *_: False, files=9) + runs("b", lambda *_: True, files=9)
    assert baseline.against_baseline(rows, None)[0].rows[1][4:] == [
        *["+9.0", "", "-351.0", "", "9", "0", "too few files"]
    ]


def experiment(calls, solves_without=True, calls_without="0", switch="--no-new-walk"):
    """The part has a name that no release knows."""
    full = runs("full", lambda *_: True, arguments="-x", counters={"new_walk_calls": calls})
    stats = {"new_walk_calls": calls_without}
    return full + runs("less", lambda *_: solves_without, arguments=f"-x {switch}", counters=stats)


@pytest.mark.parametrize(
    ("rows", "verdict"),
    [
        (experiment("0"), "never ran"),
        (experiment("3"), "ran, did not clearly help"),
        (experiment("3", solves_without=False), "ran, helped"),
        (experiment("3", calls_without="1"), "not switched off"),
        (experiment("3", switch="--no-other"), "not counted"),
        (
            [replace(one, counters={}) if one.file == "f3" else one for one in experiment("0")],
            "not counted in every run",
        ),
    ],
)
def test_a_part_that_never_ran_is_told_from_one_that_did_not_help(rows, verdict):
    ((_, *names, _, _, _, _, _, _, found),) = counters.ablations(rows).rows
    assert (names, found) == (["full", "less"], verdict)


def test_a_model_that_hill_climbing_hands_over_is_no_breach_of_no_feedback():
    stats = {"sls_rephases": "0", "hill_climb_suggestions": "1"}
    rows = [replace(one, counters=stats) for one in experiment("0", switch="--no-feedback")]
    assert counters.ablations(rows).rows[0][-1] == "ran, did not clearly help"


def test_solvers_that_differ_in_more_than_switches_are_no_ablation():
    assert counters.ablations(experiment("3", switch="--no-new-walk --engine=sls")).rows == []


def test_a_counter_of_zero_is_told_from_a_missing_one():
    rows = experiment("3") + runs("old", lambda *_: True, counters={"text": "x"})
    assert counters.activity(rows).rows[:2] == [
        ["runs with counters", "20 of 20", "20 of 20", "20 of 20"],
        ["new_walk_calls", "60 in 20", "never", ""],
    ]
