#include "hybrid/cdclt/state.h"
#include "hybrid/engines/cdclt/division.h"
#include "hybrid/portfolio/plan.h"
#include "tests/support/problems.h"

Test(division, a_closed_cube_is_shared_and_gets_a_divider_that_all_instances_have) {
  TestContext test;
  Problem problem;
  Pool pool;
  problem_init(&problem);
  Literal first = problem_add_boolean(&problem), common = problem_add_boolean(&problem);
  pool_init(&pool, &problem);
  Literal own = problem_add_boolean(&problem);
  problem_add_clause(&problem, (Literal[]){-first, own}, 2);
  problem_add_clause(&problem, (Literal[]){-first, -own}, 2);
  problem_add_clause(&problem, (Literal[]){common, own}, 2);
  Port port = pool_open_port(&pool, test_context(&test), &problem);
  Cdclt *solver = cdclt_new(&problem, &test.context, (CdcltSettings){0});
  Exchange exchange = exchange_of_whole(solver, &port, &problem);
  exchange_read(&exchange);
  solver->sat.conflict_counts.items[common] = 100;
  solver->sat.conflict_counts.items[own] = 200;
  port_offer_divider(&port, MOST_ENTRIES, (Divider){{.literal = first}, 1});
  cr_assert_eq(divided_search(&exchange, (Seat){.count = 2}, &(IntVector){0}), OUTCOME_SAT);
  exchange_publish(&exchange);
  Divider divider = port_divider(&port, MOST_ENTRIES);
  cr_expect(divider.version == 2 && divider.shared.literal == common);
  cr_expect(cdclt_model(solver)->truths.items[common]);
  cr_expect(pool.facts.count == 1 && pool.facts.items[0].clause.items[0].literal == -first);
  exchange_free(&exchange);
  cdclt_delete(solver);
  pool_free(&pool);
  problem_free(&problem);
}
