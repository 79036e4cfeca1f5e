#include "hybrid/portfolio/portfolio.h"
#include "hybrid/split/tree.h"
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

static Outcome solve(const Problem *problem, TestContext *test) {
  Verdict verdict = portfolio_solve(problem, &test->context);
  cr_assert(verdict.outcome != OUTCOME_SAT || verdict.solution.irrationals.count ||
            assignment_complete(&verdict.solution, problem));
  assignment_free(&verdict.solution);
  return verdict.outcome;
}

// With next to no budget, a node is mostly closed by simplification alone.
static void choose_split(TestContext *test, int seed) {
  test_context(test);
  test->options.engine = ENGINE_SPLIT;
  test->options.split_ticks = seed % 4 ? 1 : 2000;
}

static void compare_with_brute_force(int threads, int rounds) {
  static const int radii[][PROBLEM_VARIABLES] = {{3, 3, 3}, {5, 1, 1}, {1, 5, 5}};
  int satisfiable = 0;
  uint64_t nodes = 0;
  for (int seed = 0; seed < rounds; seed++) {
    TestContext test;
    choose_split(&test, seed);
    test.options.threads = threads;
    Problem problem;
    random_problem_within(&problem, (uint64_t)seed, 1 + seed % 5 % 3,
                          radii[seed % COUNT_OF(radii)]);
    bool expected = has_solution(&problem);
    cr_assert_eq(solve(&problem, &test), expected ? OUTCOME_SAT : OUTCOME_UNSAT, "seed %d", seed);
    satisfiable += expected;
    nodes += test.statistics.split_nodes;
    problem_free(&problem);
  }
  cr_expect(satisfiable > rounds / 5 && satisfiable < rounds * 4 / 5);
  cr_expect_gt(nodes, 2 * (uint64_t)rounds);
}

Test(split, agrees_with_brute_force) {
  compare_with_brute_force(1, 300);
}

Test(threads, share_a_tree_and_agree_with_brute_force) {
  compare_with_brute_force(4, 60);
}

Test(split, agrees_with_mcsat_over_the_reals) {
  int refuted = 0;
  for (int seed = 0; seed < 100; seed++) {
    TestContext split, oracle;
    choose_split(&split, 0);
    test_context(&oracle);
    oracle.options.engine = ENGINE_MCSAT;
    Problem problem;
    random_problem(&problem, (uint64_t)seed, 1 + seed % 2);
    FOR_EACH (monomial, &problem.monomials)
      monomial->is_integer = false;
    // Their rounding to integers no longer holds.
    FOR_EACH (domain, &problem.domains)
      interval_clear(domain);
    Outcome expected = solve(&problem, &oracle);
    cr_assert_eq(solve(&problem, &split), expected, "seed %d", seed);
    refuted += expected == OUTCOME_UNSAT;
    problem_free(&problem);
  }
  cr_expect_gt(refuted, 5);
}

Test(split, is_not_wrong_wherever_a_limit_stops_it) {
  int stopped = 0;
  for (int seed = 0; seed < 30; seed++) {
    Problem problem;
    random_problem(&problem, (uint64_t)seed, 2);
    Outcome expected = has_solution(&problem) ? OUTCOME_SAT : OUTCOME_UNSAT,
            outcome = OUTCOME_PAUSED;
    for (uint64_t ticks = 20; outcome == OUTCOME_PAUSED; ticks += ticks / 4, stopped++) {
      TestContext test;
      choose_split(&test, seed);
      test.context.budget.limits.ticks = ticks;
      outcome = solve(&problem, &test);
    }
    cr_assert_eq(outcome, expected, "seed %d", seed);
    problem_free(&problem);
  }
  cr_expect_gt(stopped, 600);
}

static uint64_t count_symmetry_clauses(const char *options) {
  Tandem *solver = tandem_new();
  run_script(solver, options);
  cr_expect_str_eq(
      run_script(solver, "(set-option :engine split)(declare-const x Int)(declare-const y Int)"
                         "(assert (<= 1 x 5))(assert (<= 1 y 5))(assert (= (* x y) 6))(check-sat)"),
      "sat\n");
  uint64_t count = solver->statistics.symmetry_clauses;
  tandem_delete(solver);
  return count;
}

Test(threads, break_no_symmetry_while_lemmas_are_checked) {
  cr_expect_gt(count_symmetry_clauses(""), 0);
  for (int i = 0; i < 10; i++)
    cr_expect_eq(count_symmetry_clauses("(set-option :check-lemmas true)(set-option :threads 8)"),
                 0);
}

// Splits the next node on a Boolean.
static void split_next(Tree *tree, Task *task, Literal literal) {
  Branch branches[] = {{.items = {{.literal = literal}}, .count = 1},
                       {.items = {{.literal = -literal}}, .count = 1}};
  cr_assert(tree_take(tree, task));
  tree_split(tree, task, &(Branches){.items = branches, .count = 2});
}

static void close_next(Tree *tree, Task *task, Literal last, int place) {
  IntVector core = {0};
  VECTOR_PUSH(&core, place);
  cr_assert(tree_take(tree, task));
  cr_assert_eq(VECTOR_LAST(&task->cube).literal, last);
  tree_close(tree, &(Problem){0}, task, &(SharedLiterals){0}, &core);
  VECTOR_FREE(&core);
}

Test(tree, closes_the_nodes_that_a_core_did_not_need) {
  Tree tree;
  Task task = {0};
  tree_init(&tree);
  for (Literal literal = 1; literal <= 3; literal++)
    split_next(&tree, &task, literal);
  close_next(&tree, &task, 3, 0);
  cr_expect_not(tree.is_refuted);
  close_next(&tree, &task, -1, 0);
  cr_expect(tree.is_refuted);
  cr_expect_not(tree_take(&tree, &task));
  task_free(&task);
  tree_free(&tree);
}

Test(tree, finds_a_core_that_tighter_bounds_imply) {
  Tree tree;
  IntVector places = {0};
  Budget budget = budget_start((Limits){0});
  SharedLiteral cube[] = {{.literal = 1}, {.side = UPPER, .limit = rational_of(2)}};
  tree_init(&tree);
  for (int limit = 1; limit <= 3; limit += 2) {
    tree_add_core(&tree, &(SharedLiterals){
                             &(SharedLiteral){.side = UPPER, .limit = rational_of(limit)}, 1, 1});
    SharedLiterals found = {0};
    cr_expect_eq(tree_find_core(&tree, &(SharedLiterals){cube, 2, 2}, &found, &places, &budget),
                 limit == 3);
    cr_expect_eq(found.count > 0, limit == 3);
    VECTOR_FREE(&found);
  }
  cr_expect(places.count == 1 && places.items[0] == 1);
  VECTOR_FREE(&places);
  tree_free(&tree);
}
