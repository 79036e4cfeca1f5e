// Local search as the engines run it, joined to the exact side in both directions: the simplex
// gives it exact moves, and it gives the pool its present point after each slice of its work.
//
// The walker shares the present point, and not the one with the fewest false clauses, because that
// one seldom changes: on a Farkas formula all zeros falsify a single clause, yet are far from any
// solution. Ranking the points by clause weights finds no more models than taking the latest.
#pragma once

#include "hybrid/engines/walker/exact_move.h"
#include "hybrid/portfolio/pool.h"
#include "sls/local_search.h"

typedef struct {
  const Problem *problem;
  Context *context;
  Port *port;
  LocalSearch *search;
  ExactMove exact_move;
  IntVector small_variables; // the values of these are what it shares of a point
  Assignment best;           // of the latest call that has ended; the solution, after sat
} Walker;

// The walker keeps its own address and the port's. Fails if local search cannot take the problem;
// the walker must be freed either way.
bool walker_init(Walker *walker, const Problem *problem, Context *context, Port *port);
void walker_free(Walker *walker);

// These begin and continue a call, as local_search_start and local_search_run do.
void walker_start(Walker *walker, const signed char *skeleton, const Assignment *initial);
Outcome walker_run(Walker *walker, uint64_t patience);
