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
  port_post_half(&port, TWIN_FIRST, (Claim){.literal = 1});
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
