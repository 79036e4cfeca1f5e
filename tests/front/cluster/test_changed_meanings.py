"""A checkpoint of release 0.2.0 must not refute a script that it read in another way."""

import pytest
from test_command import TRUSTING, write_journal


@pytest.mark.parametrize(
    ("power", "answer"),
    [
        ("(^ n (- 1))", "sat"),
        ("(** n n)", "sat"),
        ("(^ 2 n)", "unsat"),
        ("(ite (= n 2) 1 (^ 2 n))", "unsat"),
    ],
)
def test_facts_about_a_power_with_a_new_meaning_are_not_resumed(cluster, power, answer):
    script = f"(declare-const n Int)(assert (<= 2 n 3))(assert (>= {power} 0)){TRUSTING}"
    write_journal(cluster, script, {"check": 1, "facts": [[]]})
    assert cluster.run(script, "--checkpoint=c", "--task-ticks=1") == (0, f"{answer}\n", "")
