// Degenerate projections. Lemmas are checked against a model wherever there is one.
#include "tests/support/scripts.h"

static void expect_real_answer(const char *formula, const char *queries, const char *replies) {
  Text script = {0};
  text_format(&script,
              "(set-option :engine mcsat)(set-option :check-lemmas true)(declare-const x "
              "Real)(declare-const y Real)"
              "(declare-const z Real)(assert (and %s))(check-sat)%s",
              formula, queries);
  expect_replies(text_string(&script), replies);
  VECTOR_FREE(&script);
}

Test(mcsat, an_irrational_model_is_printed_and_evaluated_exactly) {
  expect_real_answer("(= (* x x) 2) (= (* 3 y y y) x) (> y 0)",
                     "(get-value (x y (* x x) (to_int (* 10 x))))",
                     "sat\n((x (root-obj (+ (^ x 2) (- 2)) 2))\n (y (root-obj (+ (* 9 (^ x 6)) (- "
                     "2)) 2))\n ((* x x) 2.0)\n ((to_int (* 10 x)) 14))\n");
}

Test(mcsat, a_repeated_root_is_the_only_solution) {
  expect_real_answer("(<= (+ (* x x x x) (* (- 4) x x) 4) 0) (< x 0)", "(get-value (x))",
                     "sat\n((x (root-obj (+ (^ x 2) (- 2)) 1)))\n");
  expect_real_answer("(< (+ (* x x) (* y y)) (* 2 x y))", "", "unsat\n");
}

Test(mcsat, a_leading_coefficient_that_must_vanish) {
  expect_real_answer("(= (+ (* x z z) (* y z) 1) 0) (<= (* x x) 0) (> z 2)", "(get-value (x))",
                     "sat\n((x 0.0))\n");
}

Test(mcsat, a_polynomial_that_vanishes_at_the_first_sample) {
  expect_real_answer("(> (+ (* x z z z) (* y z z) (* x y z)) 0) (= (+ (* x x) (* y y)) 0)", "",
                     "unsat\n");
  expect_real_answer("(> (+ (* x z z z) (* y z z) (* x y z)) 0) (< (+ (* x x) (* y y)) 1)", "",
                     "sat\n");
}

Test(mcsat, a_ball_and_a_cubic_surface_that_misses_it) {
  expect_real_answer("(< (+ (* x x) (* y y)) 1) (= (+ (* x x x) (* y y y) (* x y)) 2)", "",
                     "unsat\n");
}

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

Test(blast, windows_grow_and_only_true_bounds_refute) {
  const char *declarations = "(set-option :engine blast)(declare-const x Int)(declare-const y Int)";
  Tandem *solver = tandem_new();
  run_script(solver, declarations);
  cr_expect_str_eq(run_script(solver, "(push)(assert (and (< x (- 1)) (< y x) (= (* x y) "
                                      "10403)))(check-sat)(get-value (x))(pop)"),
                   "sat\n((x (- 101)))\n");
  cr_expect_str_eq(
      run_script(solver,
                 "(push)(assert (and (< 1 x 200) (< 1 y 200) (= (* x y) 10007)))(check-sat)(pop)"),
      "unsat\n");
  cr_expect_str_eq(
      run_script(solver,
                 "(assert (< (+ (* x x) (* y y)) (* 2 x y)))(set-option :timeout 100)(check-sat)"),
      "unknown\n");
  tandem_delete(solver);
}
