#include "tests/support/scripts.h"

// The formula of Figure 1 of Griggio et al., with a band for x that keeps the simplex busy.
static const char *const example =
    "(set-option :engine walksmt)(declare-const x Real)(declare-const y Real)(declare-const z Real)"
    "(declare-const a1 Bool)(declare-const a2 Bool)(declare-const a3 Bool)(declare-const a4 "
    "Bool)(declare-const a5 Bool)"
    "(assert (and a1 (=> a1 (> (- x z) 4)) (or (not a3) a1 (>= y 1)) (or (not a2) (not (> (- x z) "
    "4)) (not a1))"
    "(or (<= (- x y) 3) (not a4) a5) (or (not (<= (- y z) 1)) (= (+ x y) 1) (not a5))"
    "(or a3 (not (= (+ x y) 0)) a2) (=> a3 (= (+ z y) 2))))"
    "(assert (and (or (< x y) (< x z)) (or (< y z) (< y (- x)) (> z 7))))(check-sat)";

Test(walksmt, solves_the_example_under_each_group_of_options) {
  static const char *const switches[] = {"walk-learning", "walk-multiple-learning",
                                         "walk-filtering"};
  uint64_t conflicts[8] = {0};
  for (int run = 0; run < 80; run++) {
    Tandem *solver = tandem_new();
    solver->options.seed = run / 8;
    for (int i = 0; i < COUNT_OF(switches); i++)
      cr_assert(tandem_set_option(solver, switches[i], run >> i & 1 ? "true" : "false"));
    cr_expect_str_eq(run_script(solver, example), "sat\n");
    cr_expect_str_eq(solver->statistics.answered_by, "walksmt");
    conflicts[run % 8] += solver->statistics.theory_conflicts;
    tandem_delete(solver);
  }
  cr_expect_lt(conflicts[7], conflicts[0]);
}
