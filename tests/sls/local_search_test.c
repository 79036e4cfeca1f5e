#include "sls/boolean/reduction.h"
#include "sls/local_search.h"
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

// The walk checks its incremental scores against fresh ones as it goes.
Test(local_search, finds_nearly_all_solutions_that_brute_force_finds) {
  int solvable = 0, solved = 0;
  for (uint64_t seed = 0; seed < 300; seed++) {
    TestContext test;
    Problem problem;
    Assignment best;
    random_problem(&problem, seed, 3);
    assignment_init(&best, &problem);
    LocalSearch *search = local_search_new(&problem, test_context(&test), (CompoundMoves){0});
    bool expected = has_solution(&problem), found = false;
    if (search) {
      test.options.sls_restart_steps = 100;
      local_search_start(search, NULL, NULL);
      found = local_search_run(search, 1000) == OUTCOME_SAT;
      cr_assert_eq(local_search_best(search, &best), found, "seed %d", (int)seed);
      local_search_delete(search);
    }
    cr_assert(expected || !found);
    solvable += expected;
    solved += found;
    assignment_free(&best);
    problem_free(&problem);
  }
  cr_expect(solvable > 100 && solved >= solvable * 9 / 10, "%d of %d", solved, solvable);
}

static void keep_remaining_clauses(Problem *problem, const Reduction *reduction) {
  problem->literals.count = problem->clause_ends.count = 0;
  for (int i = 0; i < reduction->clauses.count; i++)
    if (!reduction->clauses.items[i].is_removed)
      problem_add_clause(problem, reduction->literals.items + reduction->clauses.items[i].start,
                         reduction->clauses.items[i].count);
}

Test(reduction, keeps_satisfiability) {
  int removals = 0;
  for (uint64_t seed = 0; seed < 300; seed++) {
    Problem problem;
    Reduction reduction;
    Budget budget = budget_start((Limits){0});
    random_problem(&problem, seed, 1);
    bool expected = has_solution(&problem),
         consistent = reduction_init(&reduction, &problem, &budget);
    keep_remaining_clauses(&problem, &reduction);
    cr_assert_eq(consistent && has_solution(&problem), expected, "seed %d", (int)seed);
    removals += reduction.removals.count;
    reduction_free(&reduction);
    problem_free(&problem);
  }
  cr_expect_gt(removals, 300);
}

Test(local_search, jumps_to_the_root_of_a_quadratic) {
  Tandem *solver = tandem_new();
  cr_expect_str_eq(run_script(solver,
                              "(set-option :engine sls)(declare-const x Int)(assert (> x 0))"
                              "(assert (= (+ (* x x) x) 1000001000000))(check-sat)(get-value (x))"),
                   "sat\n((x 1000000))\n");
  cr_expect_lt(solver->statistics.sls_steps, 10);
  tandem_delete(solver);
}
