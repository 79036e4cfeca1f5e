#include "core/deduction/deduction.h"
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

Test(deduction, keeps_satisfiability) {
  int refuted = 0, narrowed = 0;
  for (uint64_t seed = 0; seed < 1500; seed++) {
    Problem problem;
    Budget budget = budget_start((Limits){0});
    random_problem(&problem, seed, 3);
    int clauses = problem_clause_count(&problem);
    bool expected = has_solution(&problem), is_refuted = deduce(&problem, &budget);
    cr_assert_eq(!is_refuted && has_solution(&problem), expected, "seed %d", (int)seed);
    refuted += is_refuted;
    narrowed += problem_clause_count(&problem) > clauses;
    problem_free(&problem);
  }
  cr_expect(refuted > 20 && narrowed > 10, "%d and %d", refuted, narrowed);
}

static void expect_refuted_at_once(const char *sort, const char *formula) {
  Tandem *solver = tandem_new();
  Text script = {0};
  text_format(&script,
              "(set-option :engine sls)(declare-const x %s)(declare-const y %s)(declare-const z "
              "%s)(assert %s)(check-sat)",
              sort, sort, sort, formula);
  cr_expect_str_eq(run_script(solver, text_string(&script)), "unsat\n");
  cr_expect_str_eq(solver->statistics.answered_by, "simplify");
  VECTOR_FREE(&script);
  tandem_delete(solver);
}

Test(deduction, cubes_are_never_four_modulo_nine) {
  expect_refuted_at_once("Int", "(= (+ (* x x x) (* y y y) (* z z z)) 13)");
}

Test(deduction, a_square_plus_its_root_is_even) {
  expect_refuted_at_once("Int", "(= (+ (* x x) x) (+ (* 2 y z) 1))");
}

Test(deduction, intervals_pass_through_products) {
  expect_refuted_at_once("Real", "(and (< (+ (* x x) (* y y) (* z z)) 1) (> (* x y z) 1))");
}

Test(deduction, a_remainder_that_must_be_zero) {
  expect_refuted_at_once("Int", "(distinct (mod (+ (* x x x) (* 5 x)) 6) 0)");
}

Test(deduction, a_sum_of_positive_products_is_not_zero) {
  expect_refuted_at_once("Real", "(and (> x 0) (< y 0) (>= z 0) (= (+ (* x y y) (* x z)) 0))");
  expect_replies("(declare-const x Real)(declare-const y Real)"
                 "(assert (and (> x 0) (<= y 0) (= (* x y y) 0)))(check-sat)",
                 "sat\n");
}
