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
