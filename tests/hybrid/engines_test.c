#include "hybrid/race.h"
#include "tests/support/problems.h"

static Outcome solve(const Problem *problem, Context *context) {
  Verdict verdict = race(problem, context);
  cr_assert(verdict.outcome != OUTCOME_SAT || assignment_complete(&verdict.solution, problem));
  assignment_free(&verdict.solution);
  return verdict.outcome;
}

static void compare_with_brute_force(EngineChoice engine) {
  int satisfiable = 0, rounds = 600;
  for (int seed = 0; seed < rounds; seed++) {
    TestContext test;
    Context *context = test_context(&test);
    test.options.engine = engine;
    test.options.restart_conflicts = 1 + seed % 5;
    test.options.exact_simplex_ticks = seed % 2 ? 0 : 1000000;
    test.options.difference_threshold = 0;
    test.options.sls_steps = test.options.sls_steps_minimum = test.options.sls_steps_maximum = 20;
    Problem problem;
    random_problem(&problem, (uint64_t)seed, 1 + seed % 3);
    bool expected = has_solution(&problem);
    cr_assert_eq(solve(&problem, context), expected ? OUTCOME_SAT : OUTCOME_UNSAT, "seed %d", seed);
    satisfiable += expected;
    problem_free(&problem);
  }
  cr_expect(satisfiable > rounds / 5 && satisfiable < rounds * 4 / 5);
}

Test(engines, cdclt_agrees_with_brute_force) {
  compare_with_brute_force(ENGINE_CDCLT);
}
Test(engines, hybrid_agrees_with_brute_force) {
  compare_with_brute_force(ENGINE_HYBRID);
}
Test(engines, auto_agrees_with_brute_force) {
  compare_with_brute_force(ENGINE_AUTO);
}
Test(engines, mcsat_agrees_with_brute_force) {
  compare_with_brute_force(ENGINE_MCSAT);
}
Test(engines, blast_agrees_with_brute_force) {
  compare_with_brute_force(ENGINE_BLAST);
}
