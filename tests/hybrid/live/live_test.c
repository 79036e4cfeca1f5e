// The live search against a solver that starts each check afresh.
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

static void write_term(Text *text, Random *random, int variables, bool is_difference) {
  static const char *const shapes[] = {"(- x%d x%d)", "(+ x%d (* 2 x%d))", "(ite (> x%d 0) x%d 1)",
                                       "(mod (+ x%d x%d) 3)", "(* x%d x%d)"};
  int shape = is_difference ? 0 : random_below(random, 4) + !random_below(random, 20),
      first = random_below(random, variables);
  text_format(text, shapes[shape], first, random_below(random, variables));
}

static void write_assertion(Text *text, Random *random, int variables, bool is_difference) {
  static const char *const relations[] = {"<", "<=", "=", "distinct", ">"};
  text_append(text, "(assert (or");
  for (int count = random_between(random, 1, 2); count > 0; count--) {
    text_format(text, " (%s ", relations[random_below(random, COUNT_OF(relations))]);
    write_term(text, random, variables, is_difference);
    text_format(text, " %d)", random_below(random, 4));
  }
  text_append(text, "))");
}

// Each scope declares one variable, so names and places are used again and again.
static void write_step(Text *text, Random *random, int *depth, bool is_difference) {
  int kind = random_below(random, 10);
  if (kind < 3 && *depth < 6) {
    ++*depth;
    text_format(text, "(push)(declare-const x%d Int)(assert (<= (- 4) x%d 4))", 2 + *depth,
                2 + *depth);
  } else if (kind < 6 && *depth) {
    --*depth;
    text_append(text, "(pop)");
  }
  if (*depth)
    write_assertion(text, random, 3 + *depth, is_difference);
}

static Answer check_within(Tandem *solver, uint64_t ticks) {
  IntVector formulas = {0};
  CheckRequest request = solver_request(solver, &formulas);
  request.limits.ticks = ticks;
  CheckResult result = check_satisfiability(&request);
  model_free(&result.model);
  VECTOR_FREE(&formulas);
  return result.answer;
}

Test(live, agrees_with_fresh_checks_wherever_a_limit_stops_it) {
  int by_live[2] = {0}, stopped = 0;
  for (uint64_t seed = 0; seed < 24; seed++) {
    Random random = {seed};
    Tandem *solvers[] = {tandem_new(), tandem_new()};
    Text step = {0};
    for (int i = 0; i < 3; i++)
      text_format(&step, "(declare-const x%d Int)(assert (<= (- 4) x%d 4))", i, i);
    run_script(solvers[1], "(set-option :engine cdclt)");
    for (int round = 0, depth = 0; round < 150; round++, step.count = 0) {
      write_step(&step, &random, &depth, seed % 3 == 0 && round < 100);
      for (int i = 0; i < 2; i++)
        run_script(solvers[i], text_string(&step));
      Answer expected = check_within(solvers[1], 0);
      Answer answer = check_within(solvers[0], seed % 2 && !random_below(&random, 20)
                                                   ? (uint64_t)random_between(&random, 1, 3000)
                                                   : 0);
      cr_assert(answer == expected || (answer == ANSWER_UNKNOWN && seed % 2), "seed %d, round %d",
                (int)seed, round);
      stopped += answer == ANSWER_UNKNOWN;
      if (answer != ANSWER_UNKNOWN)
        by_live[answer] += !strcmp(solvers[0]->statistics.answered_by, "live");
    }
    VECTOR_FREE(&step);
    tandem_delete(solvers[0]);
    tandem_delete(solvers[1]);
  }
  cr_expect(by_live[ANSWER_SAT] > 1000 && by_live[ANSWER_UNSAT] > 300 && stopped > 10, "%d, %d, %d",
            by_live[0], by_live[1], stopped);
}

Test(live, drops_what_popped_scopes_left) {
  Tandem *solver = tandem_new();
  Text round = {0};
  run_script(solver, "(declare-const x Int)(assert (> x 0))");
  for (int i = 0; i < 3000; i++, round.count = 0) {
    text_format(
        &round,
        "(push)(declare-const y Int)(assert (= y (+ x %d)))(assert (< y %d))(check-sat)(pop)", i,
        i + 1);
    cr_assert_str_eq(run_script(solver, text_string(&round)), "unsat\n");
    cr_assert(!i || sat_boolean_count(&solver->history.live->loop.sat) < 2000);
  }
  VECTOR_FREE(&round);
  tandem_delete(solver);
}

Test(live, lets_go_of_an_assertion_that_it_took_for_permanent) {
  Tandem *solver = tandem_new();
  run_script(solver, "(declare-const x Int)(push)(assert (> x 0))");
  for (int i = 0; i < 100; i++)
    cr_assert_str_eq(run_script(solver, "(check-sat-assuming ((< x 0)))"), "unsat\n");
  cr_expect_eq(solver->history.live->stack.items[0].guard, 0);
  cr_expect_str_eq(run_script(solver, "(pop)(check-sat-assuming ((< x 0)))"), "sat\n");
  cr_expect_str_eq(run_script(solver, "(assert (> x 0))(check-sat)(reset-assertions)(declare-const "
                                      "x Int)(assert (< x 0))(check-sat)"),
                   "sat\nsat\n");
  tandem_delete(solver);
}

Test(live, hands_over_what_it_cannot_decide) {
  expect_replies(
      "(declare-const x Real)(declare-const y Int)(check-sat)(assert (= (* x x) 2))(check-sat)"
      "(assert (= (div y 0) 7))(check-sat)(assert (< (* y y) 0))(check-sat)",
      "sat\nsat\nsat\nunsat\n");
}

Test(live, a_kept_value_never_outlives_its_model) {
  expect_replies(
      "(declare-const y Int)(assert (= y 1))(push)(assert (= (div y 0) 7))(check-sat)(pop)"
      "(push)(assert (= (div y 0) 8))(check-sat)(get-value ((div y 0)))(assert (= (div 1 0) "
      "7))(check-sat)",
      "sat\nsat\n(((div y 0) 8))\nunsat\n");
}

Test(live, earns_nothing_from_a_check_that_met_its_limit) {
  Tandem *solver = tandem_new();
  run_script(solver, "(declare-const x Int)(declare-const y Int)(declare-const z Int)"
                     "(assert (= (+ (* x x x) (* y y y) (* z z z)) 114))");
  cr_expect_eq(check_within(solver, 1000000), ANSWER_UNKNOWN);
  cr_expect_eq(solver->history.fresh_ticks, 0);
  tandem_delete(solver);
}

Test(live, ends_at_reset) {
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
