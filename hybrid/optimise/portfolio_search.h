// An engine of an optimisation, with the outcomes of linear_search.h. It runs the whole plan under
// an upper bound on the objective. The bound is a clause of its problem, so that local search obeys
// it too. Each new bound starts a new round of the engines. As long as the bounds only fall, the
// engines keep their pool, and so their short clauses, and start from the best solution.
#pragma once

#include "hybrid/optimise/search_step.h"
#include "hybrid/portfolio/portfolio.h"

typedef struct {
  Engine engine;
  const ObjectiveBounds *settled; // those of the earlier goals
  const Problem *problem;
  Context *context;
  Target *target;
  SearchStep step;
  uint64_t ticks; // on this target
  Pool pool;
  Extended pool_limit; // the pool's clauses hold under this bound
  Assignment best;     // if it has values
  Crew *crew;
  // These belong to the round at hand.
  Problem bounded;
  Portfolio engines;
  Verdict verdict;
} PortfolioSearch;

void portfolio_search_init(PortfolioSearch *portfolio, const Problem *problem,
                           const ObjectiveBounds *settled, Crew *crew);
void portfolio_search_free(PortfolioSearch *portfolio);

void portfolio_search_aim(PortfolioSearch *portfolio, Target *target);
// Has the next round start here.
void portfolio_search_suggest(PortfolioSearch *portfolio, const Assignment *solution);
