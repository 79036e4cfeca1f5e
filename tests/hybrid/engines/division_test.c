#include "hybrid/cdclt/state.h"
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
  pool_init(&pool, &problem);
  Port port = pool_open_port(&pool, test_context(&test), &problem);
  Cdclt *solver = cdclt_new(&problem, &test.context, (CdcltSettings){0});
  Exchange exchange = {.solver = solver, .port = &port, .problem = &problem};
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
  cdclt_delete(solver);
  pool_free(&pool);
  problem_free(&problem);
}

Test(division, the_divider_is_no_atom_that_only_one_twin_has) {
  TestContext test;
  Problem problem;
  Pool pool;
  problem_init(&problem);
  Literal common = problem_add_boolean(&problem);
  pool_init(&pool, &problem);
  Literal own = problem_add_boolean(&problem);
  problem_add_clause(&problem, (Literal[]){common, own}, 2);
  Port port = pool_open_port(&pool, test_context(&test), &problem);
  Cdclt *solver = cdclt_new(&problem, &test.context, (CdcltSettings){0});
  Exchange exchange = {.solver = solver, .port = &port, .problem = &problem};
  for (int boolean = common; boolean <= own; boolean++) {
    renaming_link(&exchange.booleans, boolean, boolean);
    cdclt_bump(solver, boolean, 100 * boolean);
  }
  solver->sat.conflicts = 1000000;
  cr_expect_eq(division_half(&(Division){0}, &exchange, TWIN_FIRST), common);
  exchange_free(&exchange);
  cdclt_delete(solver);
  pool_free(&pool);
  problem_free(&problem);
}
