#include "hybrid/engines/catalogue.h"
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

// Fails if the engine declines the problem.
static bool run_briefly(EngineChoice choice, const Problem *problem, uint64_t ticks,
                        Outcome *outcome) {
  TestContext test;
  Context *context = test_context(&test);
  Engine *engine = engine_new(choice, problem, context);
  if (!engine)
    return false;
  context->budget.pause_at = ticks;
  *outcome = engine->run(engine);
  if (*outcome == OUTCOME_SAT && choice == ENGINE_CASES) {
    Assignment solution;
    assignment_copy(&solution, engine->solution);
    cr_assert(assignment_complete(&solution, problem));
    assignment_free(&solution);
  }
  engine->destroy(engine);
  return true;
}

// MCSat is the oracle, since it has no simplex.
Test(cases, finds_the_models_of_random_real_problems) {
  int satisfiable = 0, found = 0;
  for (int seed = 0; seed < 500; seed++) {
    Problem problem;
    random_problem(&problem, (uint64_t)seed, 1);
    Outcome expected, outcome;
    FOR_EACH (monomial, &problem.monomials)
      monomial->is_integer = false;
    cr_assert(run_briefly(ENGINE_MCSAT, &problem, UINT64_MAX, &expected));
    if (run_briefly(ENGINE_CASES, &problem, 100000, &outcome)) {
      cr_assert(outcome == OUTCOME_PAUSED || (outcome == OUTCOME_SAT && expected == OUTCOME_SAT),
                "seed %d", seed);
      satisfiable += expected == OUTCOME_SAT;
      found += outcome == OUTCOME_SAT;
    }
    problem_free(&problem);
  }
  cr_expect(satisfiable > 200 && found >= satisfiable - 2, "%d of %d", found, satisfiable);
}

static const char *solve(Tandem *solver, const char *assertions) {
  run_script(solver, "(set-option :engine cases)(set-option :rlimit 1000000)"
                     "(declare-const x Real)(declare-const y Real)");
  run_script(solver, assertions);
  return run_script(solver, "(check-sat)");
}

Test(cases, a_conflict_below_the_rounding_error_gives_no_model) {
  Tandem *solver = tandem_new();
  cr_expect_str_eq(solve(solver,
                         "(set-option :disable-passes \"local-variables,bounds,intervals\")"
                         "(assert (or (>= (+ x y) 1.0000000000001) (>= (- x y) 1.0000000000001)))"
                         "(assert (<= (+ x (* 2 y)) 1))(assert (<= (- x (* 2 y)) 1))"),
                   "unknown\n");
  cr_expect_gt(solver->statistics.sls_steps, 0);
  tandem_delete(solver);
}

Test(cases, declines_an_integer_whose_values_are_not_listed) {
  Problem problem;
  random_problem(&problem, 1, 1);
  Outcome outcome;
  cr_expect_not(run_briefly(ENGINE_CASES, &problem, 1, &outcome));
  problem_free(&problem);
}
