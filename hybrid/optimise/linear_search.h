// An engine of an optimisation that asks one CDCL(T) solver for ever better solutions. Every bound
// on an objective is an assumption, so all that the solver learns holds for every later bound and
// goal. It works in one of two ways: by lowering a bound on the goal, or, for a goal with
// penalties, by relaxing cores.
//
// The outcome sat means a better solution, and unsat that the goal's lower end has risen. The
// engine gives up on a goal once a bound is irrational.
#pragma once

#include "hybrid/engines/cdclt/exchange.h"
#include "hybrid/engines/engine.h"
#include "hybrid/optimise/cores.h"
#include "hybrid/optimise/search_step.h"
#include "hybrid/portfolio/crew.h"

typedef enum { BY_BOUNDS, BY_CORES } Method;

// The solver of one thread.
typedef struct {
  Port port;
  Exchange exchange; // its solver is made in the first turn
} Replica;

typedef struct {
  Engine engine;
  Method method;
  Context *context;
  const Problem *problem;
  Crew *crew;
  Pool pool;
  VECTOR(Replica) replicas; // by rank. They divide a search by bounds; cores use only the first.
  const ObjectiveBounds *settled; // those of the earlier goals
  Target *target;
  SearchStep step;
  Cores cores;
  ObjectiveBounds assumed; // in the search at hand; borrowed
  uint64_t ticks;          // on this target
} LinearSearch;

// It keeps the addresses of `search` and `settled`.
void linear_search_init(LinearSearch *search, Method method, const Problem *problem,
                        const ObjectiveBounds *settled, Crew *crew);
void linear_search_free(LinearSearch *search);

void linear_search_aim(LinearSearch *search, Target *target);
