#include "sls/integer/values.h"
#include "tests/support/problems.h"

static void make_random_moves(IntegerValues *values, Random *random, int *with_slopes) {
  for (int i = 0; i < 50; i++) {
    IntegerMove move = {random_below(random, PROBLEM_VARIABLES), random_between(random, -9, 9)};
    int64_t score, false_clauses = values->walk->false_clauses.count;
    cr_assert(integer_values_score(values, move, &score));
    integer_values_move(values, move);
    cr_assert_eq(score, false_clauses - values->walk->false_clauses.count);
    *with_slopes += values->slopes.variables.items[move.variable].has_slopes;
  }
}

// A move is made by computing its forms afresh, and scored by the slopes that are kept.
Test(integer_values, a_move_gains_what_its_score_says) {
  int with_slopes = 0;
  for (uint64_t seed = 0; seed < 200; seed++) {
    TestContext test;
    Problem problem;
    Walk walk;
    Incidence incidence;
    IntegerValues values;
    random_problem(&problem, seed, 3);
    walk_init(&walk, &problem, test_context(&test));
    for (int i = 0; i < problem_clause_count(&problem); i++)
      walk_add_clause(&walk, problem_clause(&problem, i).items, problem_clause(&problem, i).count);
    walk_index(&walk);
    incidence_init(&incidence, &problem);
    incidence_focus(&incidence, &walk);
    cr_assert(integer_values_init(&values, &walk, &incidence) &&
              integer_values_reset(&values, NULL));
    walk_reset(&walk);
    make_random_moves(&values, &(Random){seed}, &with_slopes);
    integer_values_free(&values);
    incidence_free(&incidence);
    walk_free(&walk);
    problem_free(&problem);
  }
  cr_expect_gt(with_slopes, 2000);
}
