#include "hybrid/engines/catalogue.h"
#include "hybrid/split/split_engine.h"
#include "tests/support/pools.h"
#include "tests/support/scripts.h"

enum { TURN_TICKS = 300 };

// Every engine goes on to its own answer, so each reads what all the others have found.
static void take_short_turns(Engine **engines, int count, const Problem *problem, Budget *budget) {
  Outcome expected = has_solution(problem) ? OUTCOME_SAT : OUTCOME_UNSAT;
  bool is_done[ENGINE_COUNT] = {0};
  for (int turn = 0; turn < 100 * count; turn++) {
    Engine *engine = engines[turn % count];
    if (!engine || is_done[turn % count])
      continue;
    budget->pause_at = budget->ticks + (uint64_t)TURN_TICKS * (uint64_t)(1 + turn / count);
    Outcome outcome = engine->run(engine);
    is_done[turn % count] = outcome != OUTCOME_PAUSED;
    cr_assert(outcome == expected || outcome == OUTCOME_PAUSED, "%s", engine->name);
  }
}

Test(pool, holds_only_what_every_solution_satisfies_and_misleads_no_engine) {
  static const EngineChoice choices[] = {ENGINE_SLS,     ENGINE_MCSAT, ENGINE_HYBRID,
                                         ENGINE_BENDERS, ENGINE_BLAST, ENGINE_SPLIT};
  // No two are alike, so there is no symmetry to break.
  static const int radii[PROBLEM_VARIABLES] = {5, 2, 1};
  int facts[COUNT_OF(choices)] = {0};
  for (int seed = 0; seed < 320; seed++) {
    TestContext test;
    Context *context = test_context(&test);
    test.options.split_ticks = 1;
    Problem problem;
    random_problem_within(&problem, (uint64_t)seed, 2, radii);
    Pool pool;
    Tree tree;
    pool_init(&pool, &problem);
    tree_init(&tree);
    Engine *engines[COUNT_OF(choices)];
    for (int i = 0; i < COUNT_OF(choices); i++) {
      engines[i] = choices[i] == ENGINE_SPLIT ? split_engine_new(&problem, context, &tree)
                                              : engine_new(choices[i], &problem, context);
      Port port = pool_open_port(&pool, context, &problem);
      if (engines[i])
        engines[i]->port = port;
    }
    take_short_turns(engines, COUNT_OF(choices), &problem, &context->budget);
    expect_facts_to_hold(&pool, &problem, seed);
    FOR_EACH (fact, &pool.facts)
      facts[fact->author]++;
    for (int i = 0; i < COUNT_OF(choices); i++)
      if (engines[i])
        engines[i]->destroy(engines[i]);
    tree_free(&tree);
    pool_free(&pool);
    problem_free(&problem);
  }
  for (int i = 0; i < COUNT_OF(choices); i++)
    cr_expect(facts[i] > 10 || choices[i] == ENGINE_SLS || choices[i] == ENGINE_BLAST,
              "engine %d has %d", i, facts[i]);
}

Test(pool, passes_each_clause_once_and_only_to_others) {
  TestContext test;
  Problem problem = {.atoms.count = 3};
  Pool pool;
  pool_init(&pool, &problem);
  Port writer = pool_open_port(&pool, test_context(&test), &problem),
       reader = pool_open_port(&pool, &test.context, &problem);
  SharedLiterals read = {0};
  port_publish(&writer,
               &(SharedLiterals){(SharedLiteral[]){{.literal = 1}, {.literal = -2}}, 2, 2});
  port_publish(&writer,
               &(SharedLiterals){(SharedLiteral[]){{.literal = -2}, {.literal = 1}}, 2, 2});
  // The problem has no third Boolean.
  port_publish(&writer, &(SharedLiterals){(SharedLiteral[]){{.literal = 1}, {.literal = 3}}, 2, 2});
  cr_expect_not(port_receive(&writer, &read));
  cr_expect(port_receive(&reader, &read) && read.count == 2);
  cr_expect_not(port_receive(&reader, &read));
  cr_expect_eq(test.statistics.shared_clauses, 1);
  VECTOR_FREE(&read);
  pool_free(&pool);
}

Test(pool, gives_out_each_recent_point_once_and_the_newest_first) {
  enum { POINTS = RECENT_POINTS + 5 };
  TestContext test;
  Problem problem = {.atoms.count = POINTS + 1};
  Pool pool;
  pool_init(&pool, &problem);
  Port port = pool_open_port(&pool, test_context(&test), &problem);
  // The problem does not have the second Boolean of each point.
  for (int i = 1; i <= POINTS; i++)
    port_publish_point(
        &port, &(SharedLiterals){(SharedLiteral[]){{.literal = i}, {.literal = POINTS + i}}, 2, 2});
  SharedLiterals point = {0};
  for (int i = 0; i < RECENT_POINTS; i++)
    cr_assert(port_take_point(&port, &point) && point.count == 1 &&
              point.items[0].literal == POINTS - i);
  cr_expect_not(port_take_point(&port, &point));
  VECTOR_FREE(&point);
  pool_free(&pool);
}

Test(pool, never_stops_and_keeps_its_units) {
  enum { CLAUSES = 3 * MOST_FACTS_IN_POOL };
  TestContext test;
  Problem problem = {.atoms.count = CLAUSES + 2};
  Pool pool;
  pool_init(&pool, &problem);
  Port writer = pool_open_port(&pool, test_context(&test), &problem),
       prompt = pool_open_port(&pool, &test.context, &problem),
       late = pool_open_port(&pool, &test.context, &problem);
  SharedLiterals read = {0};
  cr_assert(port_publish(&writer, &(SharedLiterals){&(SharedLiteral){.literal = 1}, 1, 1}));
  for (int i = 2; i < CLAUSES; i++) {
    cr_assert(port_publish(
        &writer, &(SharedLiterals){(SharedLiteral[]){{.literal = i}, {.literal = i + 1}}, 2, 2}));
    while (port_receive(&prompt, &read) && read.count == 1)
      continue;
    cr_assert(read.count == 2 && read.items[0].literal == i);
  }
  int counts[3] = {0};
  while (port_receive(&late, &read))
    counts[read.count]++;
  cr_expect(counts[1] == 1 && counts[2] == MOST_FACTS_IN_POOL - 1 &&
            pool.facts.count == MOST_FACTS_IN_POOL);
  VECTOR_FREE(&read);
  pool_free(&pool);
}

// x * y is a prime, and both are above 1000.
static uint64_t shared_while_factoring(const char *option) {
  Tandem *solver = tandem_new();
  run_script(solver, option);
  cr_expect_str_eq(run_script(solver,
                              "(declare-const x Int)(declare-const y Int)(assert (> x 1000))"
                              "(assert (> y 1000))(assert (= (* x y) 10000019))(check-sat)"),
                   "unsat\n");
  const Statistics *counts = &solver->statistics;
  uint64_t shared = counts->shared_units + counts->shared_bounds + counts->shared_clauses +
                    counts->shared_assignments;
  tandem_delete(solver);
  return shared;
}

Test(pool, is_used_unless_sharing_is_off) {
  uint64_t shared = shared_while_factoring("");
  cr_expect_gt(shared, 0);
  cr_expect_eq(shared_while_factoring(""), shared);
  cr_expect_eq(shared_while_factoring("(set-option :sharing false)"), 0);
}
