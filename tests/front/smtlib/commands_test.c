#include "tests/support/scripts.h"

#include <stdio.h>

Test(commands, a_model_that_still_holds_is_kept_but_not_for_a_new_variable) {
  Tandem *solver = tandem_new();
  run_script(solver, "(declare-const x Int)(assert (= (* x x) 49))(push)(declare-const r "
                     "Real)(assert (< 0 r 1))(check-sat)(pop)(assert (< x 8))(check-sat)");
  cr_expect_str_eq(solver->statistics.answered_by, "last-model");
  cr_expect_str_eq(
      run_script(solver, "(push)(declare-const r Real)(assert (< 0 r "
                         "1))(check-sat)(pop)(declare-const n Int)(assert (< 0 n 1))(check-sat)"),
      "sat\nunsat\n");
  tandem_delete(solver);
}

Test(commands, scopes_leave_nothing_behind) {
  Tandem *solver = tandem_new();
  run_script(solver, "(declare-const x Int)");
  Extent before = solver_extent(solver);
  for (int round = 0; round < 40; round++) {
    char script[200];
    snprintf(script, sizeof script,
             "(push)(declare-const y%d Int)(assert (> (* x y%d) %d))(check-sat)(get-value ((+ x "
             "%d)))(pop)",
             round, round, round, round);
    run_script(solver, script);
  }
  Extent after = solver_extent(solver);
  cr_expect(memcmp(&before, &after, sizeof before) == 0);
  cr_expect_leq(solver->generations.count, 2);
  tandem_delete(solver);
}

Test(commands, a_run_under_a_resource_limit_repeats_exactly) {
  uint64_t steps[2];
  for (int i = 0; i < 2; i++) {
    Tandem *solver = tandem_new();
    cr_expect_str_eq(run_script(solver,
                                "(set-option :reproducible-resource-limit 900000)(declare-const x "
                                "Int)(declare-const y Int)(declare-const z Int)"
                                "(assert (= (+ (* x x x) (* y y y) (* z z z)) "
                                "114))(check-sat-using (then simplify smt) :random_seed 1)"),
                     "unknown\n");
    steps[i] =
        solver->statistics.sls_steps + solver->statistics.mcsat_conflicts + solver->result.ticks;
    tandem_delete(solver);
  }
  cr_expect_eq(steps[0], steps[1]);
}
