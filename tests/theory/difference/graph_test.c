// The graph against the simplex, which is given the same bounds.
#include "tests/support/problems.h"
#include "theory/difference/graph.h"

enum { VERTICES = 30, FORMS = 90, STEPS = 300 };

// The same for the same seed.
static void make_differences(Simplex *simplex, Context *context, uint64_t seed,
                             DifferenceGraph *graph) {
  Random random = {seed};
  simplex_init(simplex, context);
  for (int i = 0; i < VERTICES; i++)
    simplex_add_variable(simplex, false);
  if (graph)
    difference_graph_init(graph, simplex);
  // Mostly neighbours, which makes long paths.
  for (int i = 0; i < FORMS; i++) {
    int left = random_below(&random, VERTICES - 1);
    int right = i % 8 ? left + 1 : random_between(&random, left + 1, VERTICES - 1);
    simplex_add_slack(
        simplex, &(Linear){(Summand[]){{rational_of(1), left}, {rational_of(-1), right}}, 2, 2});
  }
}

static SimplexStatus add_bound(Simplex *simplex, DifferenceGraph *graph, Bound bound) {
  if (!simplex_assert(simplex, bound.variable, bound.side, &bound.limit, bound.cause))
    return SIMPLEX_INFEASIBLE;
  return graph ? difference_graph_check(graph) : simplex_check(simplex);
}

Test(difference_graph, agrees_with_the_simplex) {
  int conflicts = 0, long_cycles = 0;
  for (uint64_t seed = 0; seed < 40; seed++) {
    TestContext test;
    Context *context = test_context(&test);
    Random random = {seed};
    Simplex own, oracle;
    DifferenceGraph graph;
    make_differences(&own, context, seed, &graph);
    make_differences(&oracle, context, seed, NULL);
    for (int step = 0; step < STEPS; step++) {
      Bound bound = {.variable =
                         random_between(&random, seed % 2 ? VERTICES : 0, VERTICES + FORMS - 1),
                     .side = (Side)random_below(&random, 2),
                     .cause = step + 1};
      rational_set_fraction(&bound.limit.value,
                            (int64_t)side_sign(bound.side) * random_between(&random, -2, 5), 2);
      bound.limit.delta = rational_of((int64_t)-side_sign(bound.side) * random_below(&random, 2));
      int count = own.bounds.count;
      SimplexStatus status = add_bound(&own, &graph, bound);
      cr_assert_eq(status, add_bound(&oracle, NULL, bound), "seed %d", (int)seed);
      if (status == SIMPLEX_FEASIBLE)
        continue;
      conflicts++;
      long_cycles += own.conflict.count > 4;
      count = random_below(&random, 30) ? count : random_below(&random, count + 1);
      simplex_retract(&own, count);
      simplex_retract(&oracle, count);
    }
    difference_graph_free(&graph);
    simplex_free(&own);
    simplex_free(&oracle);
  }
  cr_expect(conflicts > 1000 && long_cycles > 100, "%d and %d", conflicts, long_cycles);
}
