#include "hybrid/engines/catalogue.h"
#include "hybrid/engines/walker/walker.h"
#include "tests/support/problems.h"

enum { MULTIPLIERS = 5, EQUATIONS = 5 };

static void add_unit(Problem *problem, const Linear *form, Relation relation, int64_t bound,
                     int sign) {
  Literal unit = sign * problem_add_atom(problem, problem_add_form(problem, form), relation,
                                         rational_of(bound));
  problem_add_clause(problem, &unit, 1);
}

// Equations as from Farkas' lemma. Variable 0 is a coefficient within -1..1, which multiplies the
// first of some positive multipliers. There is a solution in which the coefficient is 1, or, if
// `is_planted` is false, a further equation that nothing meets.
static void farkas_problem(Problem *problem, uint64_t seed, bool is_planted) {
  Random random = {seed};
  problem_init(problem);
  int64_t planted[1 + MULTIPLIERS] = {1};
  for (int variable = 0; variable <= MULTIPLIERS; variable++) {
    Linear form = {&(Summand){rational_of(1), problem_add_variable(problem, true)}, 1, 1};
    add_unit(problem, &form, RELATION_AT_MOST, variable ? 0 : -2, -1);
    if (variable)
      planted[variable] = random_between(&random, 100, 900);
    else
      add_unit(problem, &form, RELATION_AT_MOST, 1, 1);
  }
  interval_tighten(&problem->domains.items[0], LOWER, rational_of(-1));
  interval_tighten(&problem->domains.items[0], UPPER, rational_of(1));
  int product = problem_add_product(problem, (int[]){0, 1}, 2);
  for (int row = 0; row < EQUATIONS; row++) {
    Linear form = {0};
    int64_t value = planted[1];
    for (int variable = 2; variable <= MULTIPLIERS; variable++) {
      int64_t coefficient =
          (int64_t)random_between(&random, 2, 19) * (variable == 3 + row ? -1 : 1);
      linear_add(&form, rational_of(coefficient), variable);
      value += coefficient * planted[variable];
    }
    linear_add(&form, rational_of(1), product);
    add_unit(problem, &form, RELATION_EQUAL, value, 1);
    if (!is_planted)
      add_unit(problem, &form, RELATION_AT_MOST, value - 1, 1);
    linear_free(&form);
  }
}

static int solved_by_walk(bool has_exact_moves) {
  int solved = 0;
  for (uint64_t seed = 0; seed < 40; seed++) {
    TestContext test;
    Context *context = test_context(&test);
    test.options.exact_moves = has_exact_moves;
    Problem problem;
    farkas_problem(&problem, seed, true);
    Walker walker;
    Port port = {0};
    cr_assert(walker_init(&walker, &problem, context, &port));
    walker_start(&walker, NULL, NULL);
    if (walker_run(&walker, 3000) == OUTCOME_SAT) {
      cr_assert(assignment_complete(&walker.best, &problem));
      solved++;
    }
    walker_free(&walker);
    problem_free(&problem);
  }
  return solved;
}

Test(walker, exact_moves_solve_equations_that_single_moves_do_not) {
  int with = solved_by_walk(true), without = solved_by_walk(false);
  cr_expect(with >= 20 && without <= 5, "%d, %d", with, without);
}

Test(walker, a_short_call_makes_exact_moves_after_a_long_one) {
  TestContext test;
  Context *context = test_context(&test);
  Problem problem;
  farkas_problem(&problem, 0, false);
  Walker walker;
  Port port = {0};
  cr_assert(walker_init(&walker, &problem, context, &port));
  walker_start(&walker, NULL, NULL);
  walker_run(&walker, 30000);
  uint64_t after_long_call = walker.exact_move.ticks;
  walker_start(&walker, NULL, NULL);
  walker_run(&walker, 1000);
  cr_expect(walker.exact_move.ticks > 0 && walker.exact_move.ticks < after_long_call);
  walker_free(&walker);
  problem_free(&problem);
}

typedef struct {
  ExactMove exact_move;
  int checked;
} Referee;

static void read_values(const IntegerValues *values, Assignment *point) {
  for (int variable = 0; variable < point->values.count; variable++)
    rational_set(&point->values.items[variable], rational_of(values->monomials[variable]));
}

// An exact move must leave true every atom on which a clause depends, but for disequalities.
static void find_and_check(void *client, const IntegerValues *values, IntegerMoves *moves) {
  Referee *referee = client;
  const Problem *problem = values->incidence->problem;
  exact_move_find(&referee->exact_move, values, moves);
  if (!moves->count)
    return;
  Assignment point;
  assignment_init(&point, problem);
  read_values(values, &point);
  FOR_EACH (move, moves)
    rational_set(&point.values.items[move->variable], rational_of(move->value));
  assignment_complete(&point, problem);
  int changed = 0;
  for (int boolean = 1; boolean < problem->atoms.count; boolean++) {
    const WalkBoolean *state = walk_boolean(values->walk, boolean);
    if (state->is_plain || state->truth == point.truths.items[boolean])
      continue;
    changed++;
    cr_assert(state->score >= 0 || state->false_clauses ||
              (!state->truth && problem->atoms.items[boolean].relation == RELATION_EQUAL));
  }
  cr_assert_gt(changed, 0);
  referee->checked++;
  assignment_free(&point);
}

Test(walker, an_exact_move_changes_some_atom_and_breaks_no_clause) {
  int checked = 0;
  for (uint64_t seed = 0; seed < 1500; seed++) {
    TestContext test;
    Problem problem;
    random_problem_within(&problem, seed, 1, (int[]){20, 20, 20});
    Referee referee = {0};
    exact_move_init(&referee.exact_move, &problem);
    LocalSearch *search =
        local_search_new(&problem, test_context(&test), (CompoundMoves){find_and_check, &referee});
    if (search) {
      local_search_start(search, NULL, NULL);
      local_search_run(search, 200);
    }
    checked += referee.checked;
    local_search_delete(search);
    exact_move_free(&referee.exact_move);
    problem_free(&problem);
  }
  cr_expect_gt(checked, 100);
}

// Returns how many neighbourhoods `benders` searches after a long turn of local search.
static uint64_t neighbourhoods_after_walk(const char *switched_off) {
  TestContext test;
  Context *context = test_context(&test);
  if (switched_off)
    cr_assert(option_set(&test.options, option_find(switched_off), "false"));
  Problem problem;
  farkas_problem(&problem, 0, false);
  Pool pool;
  pool_init(&pool, &problem);
  Engine *engines[] = {engine_new(ENGINE_SLS, &problem, context),
                       engine_new(ENGINE_BENDERS, &problem, context)};
  for (int i = 0; i < COUNT_OF(engines); i++) {
    engines[i]->port = pool_open_port(&pool, context, &problem);
    context->budget.pause_at = context->budget.ticks + 1000000;
    cr_expect_eq(engines[i]->run(engines[i]), i ? OUTCOME_UNSAT : OUTCOME_PAUSED);
    engines[i]->destroy(engines[i]);
  }
  cr_expect(switched_off ? !test.statistics.sls_assignments_shared
                         : test.statistics.sls_assignments_shared >= 9);
  pool_free(&pool);
  problem_free(&problem);
  return test.statistics.neighbourhoods;
}

Test(walker, shares_a_point_after_each_slice_and_benders_searches_around_it) {
  cr_expect_gt(neighbourhoods_after_walk(NULL), 0);
  cr_expect_eq(neighbourhoods_after_walk("neighbourhoods"), 0);
  cr_expect_eq(neighbourhoods_after_walk("feedback"), 0);
}
