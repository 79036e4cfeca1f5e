#include "hybrid/cdclt/solver.h"
#include "hybrid/engines/catalogue.h"
#include "hybrid/portfolio/portfolio.h"
#include "hybrid/portfolio/schedule.h"
#include "tests/support/problems.h"

static Outcome solve(const Problem *problem, Context *context) {
  Verdict verdict = portfolio_solve(problem, context);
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
Test(engines, cdclt_mcsat_agrees_with_brute_force) {
  compare_with_brute_force(ENGINE_CDCLT_MCSAT);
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

// A step that a limit cuts short must leave nothing from which an answer is drawn. Returns how many
// runs were stopped.
static int solve_under_growing_limits(const Problem *problem, EngineChoice engine, Outcome wrong) {
  int stopped = 0;
  for (uint64_t ticks = 20; ticks < 100000; ticks += ticks / 7, stopped++) {
    TestContext test;
    Context *context = test_context(&test);
    test.options.engine = engine;
    context->budget.limits.ticks = ticks;
    Schedule schedule;
    schedule_init(&schedule, problem, plan_for(problem, &test.options), context);
    Outcome outcome = schedule_run(&schedule);
    schedule_free(&schedule);
    cr_assert_neq(outcome, wrong, "engine %d, %d ticks", engine, (int)ticks);
    if (outcome != OUTCOME_PAUSED)
      break;
  }
  return stopped;
}

Test(engines, none_is_wrong_wherever_a_limit_stops_it) {
  static const EngineChoice engines[] = {ENGINE_CDCLT, ENGINE_HYBRID,  ENGINE_MCSAT,  ENGINE_BLAST,
                                         ENGINE_SLS,   ENGINE_WALKSMT, ENGINE_BENDERS};
  int stopped = 0;
  for (int seed = 0; seed < 280; seed++) {
    Problem problem;
    random_problem(&problem, (uint64_t)seed, 1 + seed / COUNT_OF(engines) % 3);
    stopped += solve_under_growing_limits(&problem, engines[seed % COUNT_OF(engines)],
                                          has_solution(&problem) ? OUTCOME_UNSAT : OUTCOME_SAT);
    problem_free(&problem);
  }
  cr_expect_gt(stopped, 2400);
}

// Unbounded integers, with equations and thin slabs through one point: work for the lattice.
static void planted_lattice_problem(Problem *problem, uint64_t seed) {
  enum { DIMENSION = 5, EQUATIONS = 2, FORMS = 4 };
  Random random = {seed};
  problem_init(problem);
  for (int i = 0; i < DIMENSION; i++)
    problem_add_variable(problem, true);
  for (int row = 0; row < FORMS; row++) {
    Summand sum[DIMENSION];
    int64_t value = 0;
    for (int64_t i = 0; i < DIMENSION; i++) {
      sum[i] = (Summand){rational_of(i ? random_between(&random, 1, 52) : 53), (int)i};
      value += sum[i].coefficient.numerator * (7 * i * i - 40);
    }
    int form = problem_add_form(problem, &(Linear){sum, DIMENSION, DIMENSION});
    Literal unit = problem_add_atom(
        problem, form, row < EQUATIONS ? RELATION_EQUAL : RELATION_AT_MOST, rational_of(value));
    problem_add_clause(problem, &unit, 1);
    if (row < EQUATIONS)
      continue;
    unit = -problem_add_atom(problem, form, RELATION_AT_MOST, rational_of(value - 3));
    problem_add_clause(problem, &unit, 1);
  }
}

Test(engines, integer_reasoning_keeps_a_planted_point_wherever_a_limit_stops_it) {
  int stopped = 0;
  for (uint64_t seed = 0; seed < 12; seed++) {
    Problem problem;
    planted_lattice_problem(&problem, seed);
    stopped += solve_under_growing_limits(&problem, ENGINE_CDCLT, OUTCOME_UNSAT);
    problem_free(&problem);
  }
  cr_expect_gt(stopped, 360);
}

Test(engines, each_can_be_made_and_freed_on_an_expired_budget) {
  Problem problem;
  random_problem(&problem, 1, 2);
  TestContext test;
  Context *context = test_context(&test);
  context->budget.expiry = EXPIRY_TIME;
  int made = 0;
  for (EngineChoice choice = ENGINE_AUTO + 1; choice < ENGINE_COUNT; choice++) {
    Engine *engine = choice == ENGINE_SPLIT ? NULL : engine_new(choice, &problem, context);
    made += engine != NULL;
    if (engine)
      engine->destroy(engine);
  }
  // Local search, WalkSMT, the walk over cases and the sweep decline.
  cr_expect_eq(made, 7);
  problem_free(&problem);
}

Test(engines, loading_many_clauses_stops_at_the_limit) {
  static const EngineChoice engines[] = {ENGINE_CDCLT, ENGINE_MCSAT, ENGINE_BLAST};
  enum { CLAUSES = 50000 };
  Problem problem;
  problem_init(&problem);
  Literal first = problem_add_boolean(&problem), second = problem_add_boolean(&problem);
  for (int i = 0; i < CLAUSES; i++)
    problem_add_clause(&problem, (Literal[]){first, second}, 2);
  // Only an engine that reads on to the end finds the contradiction.
  problem_add_clause(&problem, (Literal[]){first}, 1);
  problem_add_clause(&problem, (Literal[]){-first}, 1);
  for (int i = 0; i < (int)COUNT_OF(engines); i++) {
    TestContext test;
    Context *context = test_context(&test);
    test.options.engine = engines[i];
    context->budget.limits.ticks = CLAUSES;
    cr_expect_eq(solve(&problem, context), OUTCOME_PAUSED, "engine %d", engines[i]);
  }
  problem_free(&problem);
}

Test(engines, loading_many_applications_stops_at_the_limit) {
  enum { APPLICATIONS = 5000, LIMITS = 40 };
  Problem problem;
  problem_init(&problem);
  problem_add_variable(&problem, true);
  for (int i = 0; i < APPLICATIONS; i++) {
    problem_add_variable(&problem, true);
    applications_add(&problem.applications, 0, &(IntVector){&i, 1, 1}, i + 1);
  }
  int partly_loaded = 0;
  for (int i = 1; i <= LIMITS; i++) {
    TestContext test;
    Context *context = test_context(&test);
    context->budget.limits.ticks = (uint64_t)i * 2 * APPLICATIONS;
    Cdclt *solver = cdclt_new(&problem, context, (CdcltSettings){0});
    // Loading stops within one item of the limit.
    cr_expect_leq(context->budget.ticks, context->budget.limits.ticks + APPLICATIONS);
    partly_loaded += budget_expired(&context->budget);
    cdclt_delete(solver);
  }
  cr_expect_gt(partly_loaded, 0);
  problem_free(&problem);
}

static Outcome run_alone(const Problem *problem, EngineChoice engine) {
  TestContext test;
  Schedule schedule;
  schedule_init(&schedule, problem, (Plan){.items = {{.engine = engine, .share = 1}}, .count = 1},
                test_context(&test));
  Outcome outcome = schedule_run(&schedule);
  schedule_free(&schedule);
  return outcome;
}

// Over the reals, where brute force cannot go, MCSat is the oracle: it has no simplex.
Test(engines, splitting_on_signs_agrees_with_brute_force_and_with_mcsat) {
  int differences = 0;
  for (int seed = 0; seed < 1000; seed++) {
    Problem problem;
    random_problem(&problem, (uint64_t)seed, 1);
    Outcome over_integers = run_alone(&problem, ENGINE_CDCLT_SIGNS);
    cr_assert_eq(over_integers, has_solution(&problem) ? OUTCOME_SAT : OUTCOME_UNSAT, "%d", seed);
    FOR_EACH (monomial, &problem.monomials)
      monomial->is_integer = false;
    Outcome over_reals = run_alone(&problem, ENGINE_CDCLT_SIGNS);
    cr_assert_eq(over_reals, run_alone(&problem, ENGINE_MCSAT), "seed %d", seed);
    differences += over_reals != over_integers;
    problem_free(&problem);
  }
  cr_expect(differences > 0);
}
