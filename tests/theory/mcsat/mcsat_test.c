#include "tests/support/scripts.h"
#include "theory/mcsat/feasible.h"

Test(mcsat, hill_climbing_runs_unless_it_is_turned_off) {
  for (int enabled = 0; enabled < 2; enabled++) {
    Tandem *solver = tandem_new();
    tandem_set_option(solver, "mcsat-sls", enabled ? "true" : "false");
    cr_expect_str_eq(
        run_script(solver, "(set-option :engine mcsat)(declare-const x Int)(declare-const y Int)"
                           "(assert (and (> x 1) (> y 1) (= (* x y) 10403)))(check-sat)"),
        "sat\n");
    cr_expect_eq(solver->statistics.hill_climbs > 0, enabled);
    tandem_delete(solver);
  }
}

Test(mcsat, excluded_values_take_room_and_work_in_step_with_their_number) {
  enum { COUNT = 500 };
  for (int step = 1; step <= 2; step++) {
    Problem problem;
    Feasible feasible;
    Budget budget = budget_start((Limits){0});
    problem_init(&problem);
    int variable = problem_add_variable(&problem, true);
    feasible_init(&feasible, &problem, &budget);
    for (int value = 0; value < step * COUNT; value += step) {
      SignTable table = {{&(Real){.value = rational_of(value)}, 1, 1}, {(int[]){-1, 1}, 2, 2}};
      cr_assert(feasible_restrict(&feasible, variable, &table, NEGATIVE | POSITIVE, 1));
    }
    cr_expect_eq(feasible_spans(&feasible, variable).count, step == 1 ? 2 : COUNT + 1);
    cr_expect(feasible.replaced.count <= COUNT && budget.ticks >= COUNT);
    feasible_retract(&feasible, 1);
    cr_expect(!feasible_contains(&feasible, variable, real_of(rational_of(0))) &&
              feasible_contains(&feasible, variable, real_of(rational_of(2))));
    feasible_free(&feasible);
    problem_free(&problem);
  }
}
