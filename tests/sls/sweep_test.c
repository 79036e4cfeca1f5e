#include "sls/sweep.h"
#include "tests/support/problems.h"

// In a box, the sweep misses no solution at which the equation determines its unknown.
Test(sweep, agrees_with_brute_force) {
  int applied = 0, found = 0;
  for (uint64_t seed = 0; seed < 600; seed++) {
    TestContext test;
    Random random = {seed};
    Problem problem;
    problem_init(&problem);
    Linear form = {0};
    int low[3], high[3], coefficients[3], exponents[3], bound = random_between(&random, -40, 40);
    for (int i = 0; i < 3; i++) {
      low[i] = random_between(&random, -6, 2);
      high[i] = low[i] + random_below(&random, 9);
      problem_add_variable(&problem, true);
      int plain = problem_add_form(&problem, &(Linear){&(Summand){rational_of(1), i}, 1, 1});
      problem_add_clause(
          &problem,
          (Literal[]){problem_add_atom(&problem, plain, RELATION_AT_MOST, rational_of(high[i]))},
          1);
      problem_add_clause(&problem,
                         (Literal[]){-problem_add_atom(&problem, plain, RELATION_AT_MOST,
                                                       rational_of(low[i] - 1))},
                         1);
    }
    for (int i = 0; i < 3; i++) {
      coefficients[i] = i ? 2 * random_below(&random, 3) - 1 : 1;
      exponents[i] = random_between(&random, 2, 3);
      linear_add(&form, rational_of(coefficients[i]),
                 problem_add_product(&problem, (int[]){i, i, i}, exponents[i]));
    }
    problem_add_clause(&problem,
                       (Literal[]){problem_add_atom(&problem, problem_add_form(&problem, &form),
                                                    RELATION_EQUAL, rational_of(bound))},
                       1);
    bool expected = false;
    for (int code = 0; code < 9 * 9 * 9; code++) {
      int sum = 0;
      for (int i = 0, rest = code; i < 3; i++, rest /= 9) {
        int value = MIN(low[i] + rest % 9, high[i]);
        sum += coefficients[i] * value * value * (exponents[i] == 3 ? value : 1);
      }
      expected |= sum == bound;
    }
    Sweep sweep;
    applied += sweep_init(&sweep, &problem, test_context(&test));
    cr_assert_eq(sweep_run(&sweep), expected ? OUTCOME_SAT : OUTCOME_GAVE_UP, "seed %d", (int)seed);
    found += expected;
    sweep_free(&sweep);
    linear_free(&form);
    problem_free(&problem);
  }
  cr_expect(applied == 600 && found > 100 && found < 500, "%d", found);
}
