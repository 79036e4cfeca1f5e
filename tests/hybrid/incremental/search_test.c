// What the incremental search keeps and drops. tests/fuzz/sessions.c compares its answers.
#include "tests/support/scripts.h"

Test(incremental, drops_what_popped_scopes_left) {
  Tandem *solver = tandem_new();
  Text round = {0};
  run_script(solver, "(declare-const x Int)(assert (> x 0))");
  for (int i = 0; i < 3000; i++, round.count = 0) {
    text_format(
        &round,
        "(push)(declare-const y Int)(assert (= y (+ x %d)))(assert (< y %d))(check-sat)(pop)", i,
        i + 1);
    cr_assert_str_eq(run_script(solver, text_string(&round)), "unsat\n");
    cr_assert(!i || cdclt_boolean_count(solver->history.incremental->solver) < 2000);
  }
  VECTOR_FREE(&round);
  tandem_delete(solver);
}

Test(incremental, lets_go_of_an_assertion_that_it_took_for_permanent) {
  Tandem *solver = tandem_new();
  run_script(solver, "(declare-const x Int)(push)(assert (> x 0))");
  for (int i = 0; i < 100; i++)
    cr_assert_str_eq(run_script(solver, "(check-sat-assuming ((< x 0)))"), "unsat\n");
  cr_expect_eq(solver->history.incremental->stack.items[0].guard, 0);
  cr_expect_str_eq(run_script(solver, "(pop)(check-sat-assuming ((< x 0)))"), "sat\n");
  cr_expect_str_eq(run_script(solver, "(assert (> x 0))(check-sat)(reset-assertions)(declare-const "
                                      "x Int)(assert (< x 0))(check-sat)"),
                   "sat\nsat\n");
  tandem_delete(solver);
}

Test(incremental, earns_nothing_from_a_check_that_met_its_limit) {
  Tandem *solver = tandem_new();
  run_script(solver, "(declare-const x Int)(declare-const y Int)(declare-const z Int)"
                     "(assert (= (+ (* x x x) (* y y y) (* z z z)) 114))");
  cr_expect_str_eq(run_script(solver, "(set-option :rlimit 1000000)(check-sat)"), "unknown\n");
  cr_expect_eq(solver->history.fresh_ticks, 0);
  tandem_delete(solver);
}

Test(incremental, ends_at_reset) {
  Tandem *solver = tandem_new();
  const char *refuted = "(declare-const x Int)(assert (< x 0))(assert (> x 0))(check-sat)";
  run_script(solver, refuted);
  run_script(solver, "(check-sat)");
  cr_expect_str_eq(solver->statistics.answered_by, "live");
  run_script(solver, "(reset)");
  run_script(solver, refuted);
  cr_expect_str_eq(solver->statistics.answered_by, "simplify");
  tandem_delete(solver);
}
