#include "tests/support/pools.h"

void expect_facts_to_hold(const Pool *pool, const Problem *problem, int seed) {
  Assignment point;
  assignment_init(&point, problem);
  for (int number = 0; pool->facts.count && set_point(&point, problem, number); number++) {
    if (!assignment_complete(&point, problem))
      continue;
    FOR_EACH (fact, &pool->facts) {
      bool holds = false;
      FOR_EACH (shared, &fact->clause)
        holds |= shared_literal_holds(*shared, &point);
      cr_assert(holds, "seed %d, port %d", seed, fact->author);
    }
  }
  assignment_free(&point);
}
