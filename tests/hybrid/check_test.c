// The steps of a check that look at only a part of the formula.
#include "tests/support/scripts.h"

static uint64_t ticks_of_last_step(int steps) {
  Tandem *solver = tandem_new();
  Text step = {0};
  run_script(solver, "(declare-const x0 Int)(assert (<= 0 x0 10))");
  for (int i = 1; i <= steps; i++, step.count = 0) {
    text_format(&step, "(push)(declare-const x%d Int)(assert (< x%d x%d (+ x%d 3)))(check-sat)", i,
                i - 1, i, i - 1);
    cr_assert_str_eq(run_script(solver, text_string(&step)), "sat\n");
  }
  uint64_t ticks = solver->result.ticks;
  text_format(&step, "(assert (< x%d %d))(check-sat)(pop)(assert (> x%d %d))(check-sat)", steps,
              steps, steps - 1, 2 * steps);
  cr_expect_str_eq(run_script(solver, text_string(&step)), "unsat\nsat\n");
  VECTOR_FREE(&step);
  tandem_delete(solver);
  return ticks;
}

Test(patch, a_step_of_a_path_condition_takes_the_same_work_at_any_length) {
  cr_expect_eq(ticks_of_last_step(300), ticks_of_last_step(1200));
}

// All zeros break about one clause in eight.
static void write_clauses(Text *text, Random *random, int variables) {
  for (int i = 0; i < variables; i++)
    text_format(text, "(declare-const x%d Real)", i);
  for (int clause = 0; clause < 2 * variables; clause++) {
    text_append(text, "(assert (or");
    for (int i = 0; i < 3; i++) {
      int first = random_below(random, variables), second = random_below(random, variables);
      text_format(text, " (< (- x%d x%d) %d)", first, second, random_between(random, -9, 10));
    }
    text_append(text, "))");
  }
}

Test(lazy, decides_a_large_easy_formula_and_hands_over_products) {
  static const char *const cases[][3] = {
      {"", "sat\n", "lazy"},
      {"(assert (and (< x0 x1) (< x1 x2) (<= x2 x0)))", "unsat\n", "lazy"},
      {"(declare-const y Real)(assert (< 4 (* y y)))(assert (<= 0 y 1))", "unsat\n", "simplify"}};
  for (int i = 0; i < COUNT_OF(cases); i++) {
    Tandem *solver = tandem_new();
    Text text = {0};
    write_clauses(&text, &(Random){(uint64_t)i}, 2600);
    text_format(&text, "%s(check-sat)", cases[i][0]);
    cr_expect_str_eq(run_script(solver, text_string(&text)), cases[i][1]);
    cr_expect_str_eq(solver->statistics.answered_by, cases[i][2]);
    VECTOR_FREE(&text);
    tandem_delete(solver);
  }
}
