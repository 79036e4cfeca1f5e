#include "hybrid/portfolio/portfolio.h"
#include "tests/support/problems.h"
#include "theory/benders/decomposition.h"

// A variable that is wide, and is not needed to make the products linear, is a column of a block.
Test(benders, agrees_with_brute_force) {
  static const int radii[][PROBLEM_VARIABLES] = {{5, 1, 1}, {5, 5, 1}, {1, 5, 5}, {6, 2, 5}};
  int satisfiable = 0, rounds = 600;
  uint64_t cuts = 0;
  for (int seed = 0; seed < rounds; seed++) {
    TestContext test;
    Context *context = test_context(&test);
    test.options.engine = ENGINE_BENDERS;
    Problem problem;
    random_problem_within(&problem, (uint64_t)seed, 2 + seed % 7 / 6,
                          radii[seed % COUNT_OF(radii)]);
    bool expected = has_solution(&problem);
    Verdict verdict = portfolio_solve(&problem, context);
    cr_assert_eq(verdict.outcome, expected ? OUTCOME_SAT : OUTCOME_UNSAT, "seed %d", seed);
    cr_assert(!expected || assignment_complete(&verdict.solution, &problem), "seed %d", seed);
    satisfiable += expected;
    cuts += test.statistics.benders_cuts;
    assignment_free(&verdict.solution);
    problem_free(&problem);
  }
  cr_expect(satisfiable > rounds / 5 && satisfiable < rounds * 4 / 5);
  cr_expect_gt(cuts, (uint64_t)rounds);
}

Test(benders, leaves_a_high_degree_to_other_engines) {
  Problem problem;
  int factors[1000] = {0};
  problem_init(&problem);
  problem_add_variable(&problem, true);
  problem_add_product(&problem, factors, 2);
  cr_expect(decomposition_applies(&problem));
  problem_add_product(&problem, factors, COUNT_OF(factors));
  cr_expect_not(decomposition_applies(&problem));
  problem_free(&problem);
}
