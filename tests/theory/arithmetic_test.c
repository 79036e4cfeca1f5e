// Formulas that no finite amount of branching settles, so each needs one kind of reasoning.
#include "tests/support/scripts.h"

static void expect_answer(const char *sort, const char *formula, const char *answer) {
  Text script = {0};
  text_format(
      &script,
      "(set-option :engine cdclt)(declare-const x %s)(declare-const y %s)(declare-const z %s)"
      "(assert (and %s))(check-sat)",
      sort, sort, sort, formula);
  expect_replies(text_string(&script), answer);
  VECTOR_FREE(&script);
}

Test(integers, equations_without_a_common_solution) {
  expect_answer("Int", "(= (+ (* 3 x) (* 2 y)) (* 6 z)) (= (mod x 2) 1)", "unsat\n");
}

Test(integers, an_unbounded_prism_between_lattice_points) {
  expect_answer(
      "Int",
      "(<= 1 (- (* 3 x) (* 2 y) z)) (<= 1 (- (* 3 y) x (* 2 z))) (<= (+ (* 2 x) y (* (- 3) z)) 3) "
      "(distinct (- x z) 1)",
      "unsat\n");
}

Test(integers, a_solution_far_from_zero) {
  expect_answer("Int", "(= (+ (* 100003 x) (* 99991 y)) 1) (> x 5)", "sat\n");
}

// A small box around a point, in coordinates that hide it.
Test(integers, a_skewed_box_needs_few_branches) {
  enum { SIZE = 12 };
  Random random = {1};
  int64_t rows[SIZE][SIZE] = {0};
  for (int i = 0; i < SIZE; i++)
    for (int j = 0; j < SIZE; j++)
      rows[i][j] = random_between(&random, -2, 2);
  for (int step = 0; step < 90; step++) {
    int target = random_below(&random, SIZE),
        source = (target + random_between(&random, 1, SIZE - 1)) % SIZE;
    for (int i = 0; i < SIZE; i++)
      rows[i][target] += rows[i][source];
  }
  Text script = {0};
  for (int j = 0; j < SIZE; j++)
    text_format(&script, "(declare-const x%d Int)", j);
  for (int i = 0; i < SIZE; i++) {
    text_append(&script, "(assert (<= (- 1) (+");
    for (int j = 0; j < SIZE; j++)
      text_format(&script, rows[i][j] < 0 ? " (* (- %d) (- x%d %d))" : " (* %d (- x%d %d))",
                  (int)llabs(rows[i][j]), j, 1000 * j);
    text_append(&script, ") 2))");
  }
  text_append(&script, "(set-option :engine cdclt)(check-sat)");
  Tandem *solver = tandem_new();
  cr_expect_str_eq(run_script(solver, text_string(&script)), "sat\n");
  cr_expect(solver->statistics.branches > 0 && solver->statistics.branches < 4 * (uint64_t)SIZE,
            "%d", (int)solver->statistics.branches);
  tandem_delete(solver);
  VECTOR_FREE(&script);
}

Test(products, signs) {
  expect_answer("Real", "(> x 0) (< y 0) (>= (* x y) 0)", "unsat\n");
}

Test(products, monotonicity) {
  expect_answer("Int", "(> x 0) (> y 0) (< (* x y) x)", "unsat\n");
}

Test(products, tangents) {
  expect_answer("Int", "(< (* x x) (- (* 7 x) 12))", "unsat\n");
}

Test(products, cases_of_a_small_factor) {
  expect_answer("Int", "(<= 2 x 3) (= (* x y) (+ (* 6 z) 1))", "unsat\n");
}

Test(products, an_artificial_bound_never_gives_unsat) {
  expect_answer("Int", "(= (* x y) 10403) (> x 1) (> y 1)", "sat\n");
}
