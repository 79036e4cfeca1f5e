#include "hybrid/cdclt/steering.h"
#include "tests/support/problems.h"

enum { BOOLEANS = 12, DECISIONS_BEFORE_PAUSE = 8, TURN_TICKS = 1000000 };

static void pause_in_time(void *client) {
  Context *context = client;
  if (context->statistics->decisions == DECISIONS_BEFORE_PAUSE)
    budget_spend(&context->budget, TURN_TICKS);
}

// The trail of a paused run is undone only when the next run begins, after the phases were given.
Test(steering, phases_that_are_given_during_a_pause_outlast_its_trail) {
  static const Decider deciders[] = {DECIDER_OWN, DECIDER_MIXED};
  for (int i = 0; i < COUNT_OF(deciders); i++) {
    TestContext test;
    Context *context = test_context(&test);
    Problem problem;
    problem_init(&problem);
    for (int count = 0; count < BOOLEANS; count++)
      problem_add_boolean(&problem);
    // Both all false and all true satisfy these, and false Booleans imply nothing.
    for (int first = 1; first + 2 <= BOOLEANS; first++)
      problem_add_clause(&problem, (Literal[]){first, -(first + 1), -(first + 2)}, 3);
    Cdclt *solver = cdclt_new(&problem, context, (CdcltSettings){.decider = deciders[i]});
    cdclt_set_hooks(solver, (CdcltHooks){.before_decision = pause_in_time, .client = context});
    context->budget.pause_at = TURN_TICKS;
    cr_assert_eq(cdclt_run(solver), OUTCOME_PAUSED);
    int on_trail = 0;
    for (int boolean = 1; boolean <= BOOLEANS; boolean++) {
      on_trail += cdclt_value(solver, cdclt_literal(solver, boolean)) < 0;
      cdclt_suggest_phase(solver, cdclt_literal(solver, boolean));
    }
    cr_assert_geq(on_trail, DECISIONS_BEFORE_PAUSE);
    context->budget.pause_at = UINT64_MAX;
    cr_assert_eq(cdclt_run(solver), OUTCOME_SAT);
    for (int boolean = 1; boolean <= BOOLEANS; boolean++)
      cr_expect(cdclt_model(solver)->truths.items[boolean], "decider %d, Boolean %d", i, boolean);
    cdclt_delete(solver);
    problem_free(&problem);
  }
}
