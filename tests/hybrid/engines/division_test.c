#include "hybrid/engines/catalogue.h"
#include "hybrid/engines/cdclt/division.h"
#include "tests/support/problems.h"

enum { MANY_TURNS = 1000 };

Test(division, a_twin_keeps_to_its_half_only_while_it_hears_of_the_other) {
  TestContext test;
  Problem problem;
  problem_init(&problem);
  Literal either[] = {problem_add_boolean(&problem), problem_add_boolean(&problem)};
  problem_add_clause(&problem, either, 2);
  Pool pool;
  Loop loop;
  pool_init(&pool, &problem);
  Port port = pool_open_port(&pool, test_context(&test), &problem);
  loop_init(&loop, &problem, &test.context, (LoopStyle){0});
  Exchange exchange = {.loop = &loop, .port = &port, .problem = &problem};
  renaming_link(&exchange.booleans, 1, 1);
  port_post_half(&port, TWIN_FIRST, (SharedLiteral){.literal = 1});
  Division first = {0}, second = {0};
  for (int round = 0; round < 2; round++) {
    for (int turn = 0; turn < MANY_TURNS; turn++) {
      cr_assert_eq(division_half(&second, &exchange, TWIN_SECOND), -1);
      cr_assert_eq(division_half(&first, &exchange, TWIN_FIRST), 1);
    }
    Literal last = 1;
    for (int turn = 0; turn < MANY_TURNS; turn++)
      last = division_half(round ? &second : &first, &exchange, round ? TWIN_SECOND : TWIN_FIRST);
    cr_expect_eq(last, 0);
  }
  exchange_free(&exchange);
  loop_free(&loop);
  pool_free(&pool);
  problem_free(&problem);
}

Test(division, the_divider_is_no_atom_that_only_one_twin_has) {
  TestContext test;
  Problem problem;
  Pool pool;
  Loop loop;
  problem_init(&problem);
  Literal common = problem_add_boolean(&problem);
  pool_init(&pool, &problem);
  Literal own = problem_add_boolean(&problem);
  problem_add_clause(&problem, (Literal[]){common, own}, 2);
  Port port = pool_open_port(&pool, test_context(&test), &problem);
  loop_init(&loop, &problem, &test.context, (LoopStyle){.decider = DECIDER_OWN});
  Exchange exchange = {.loop = &loop, .port = &port, .problem = &problem};
  for (int boolean = common; boolean <= own; boolean++) {
    renaming_link(&exchange.booleans, boolean, boolean);
    activity_bump(&loop.sat.activity, boolean, 100 * boolean);
  }
  loop.sat.conflicts = 1000000;
  cr_expect_eq(division_half(&(Division){0}, &exchange, TWIN_FIRST), common);
  exchange_free(&exchange);
  loop_free(&loop);
  pool_free(&pool);
  problem_free(&problem);
}

Test(division, a_twin_is_barren_only_after_many_conflicts_with_few_short_clauses) {
  TestContext test;
  Problem problem;
  problem_init(&problem);
  SharedLiteral unit = {.literal = problem_add_boolean(&problem)};
  Pool pool;
  pool_init(&pool, &problem);
  Port port = pool_open_port(&pool, test_context(&test), &problem);
  Loop loop = {.sat = {.context = &test.context, .conflicts = 1000}};
  Exchange exchange = {.loop = &loop, .port = &port};
  cr_expect(!division_is_barren(&exchange));
  loop.sat.conflicts = 10000;
  cr_expect(division_is_barren(&exchange));
  // A clause counts even if the other has found it first.
  for (int i = 0; i < 2000; i++)
    port_publish(&port, &(SharedLiterals){.items = &unit, .count = 1});
  cr_expect(!division_is_barren(&exchange));
  pool_free(&pool);
  problem_free(&problem);
}

// One pigeon too many, beside a product. What is learned about so many holes is long.
static void pigeonhole_problem(Problem *problem) {
  enum { HOLES = 20 };
  Literal sits[HOLES + 1][HOLES];
  problem_init(problem);
  int factors[] = {problem_add_variable(problem, true), problem_add_variable(problem, true)};
  problem_add_product(problem, factors, 2);
  for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
    for (int hole = 0; hole < HOLES; hole++) {
      sits[pigeon][hole] = problem_add_boolean(problem);
      for (int other = 0; other < pigeon; other++)
        problem_add_clause(problem, (Literal[]){-sits[pigeon][hole], -sits[other][hole]}, 2);
    }
    problem_add_clause(problem, sits[pigeon], HOLES);
  }
}

Test(division, benders_says_that_it_is_barren) {
  TestContext test;
  Context *context = test_context(&test);
  Problem problem;
  Pool pool;
  test.options.restart_conflicts = 10;
  pigeonhole_problem(&problem);
  pool_init(&pool, &problem);
  Engine *engine = engine_new(ENGINE_BENDERS, &problem, context);
  engine->port = pool_open_port(&pool, context, &problem);
  for (int turn = 0; turn < MANY_TURNS && !engine->is_barren; turn++) {
    context->budget.pause_at = context->budget.ticks + 20000;
    cr_assert_eq(engine->run(engine), OUTCOME_PAUSED);
  }
  cr_expect(engine->is_barren && test.statistics.conflicts >= 600);
  engine->destroy(engine);
  pool_free(&pool);
  problem_free(&problem);
}
