// The whole plan under a cap, which is a clause of its problem so that local search obeys it too.
// Each new cap starts a new round of the engines. As long as caps only fall, they keep their pool,
// and so their short clauses, and start from the best solution.
#pragma once

#include "hybrid/optimise/probe.h"
#include "hybrid/portfolio/schedule.h"
#include "hybrid/split/tree.h"

typedef struct {
  const Problem *problem;
  Context *context;
  Target *target;
  Probe probe;
  uint64_t ticks; // on this target
  Pool pool;
  Extended pool_limit; // its clauses hold under this cap
  Assignment best;     // if it has values
  bool is_running;     // then these are in use:
  Problem capped;
  Tree tree;
  Schedule schedule;
} Rounds;

void rounds_init(Rounds *rounds, const Problem *problem, Context *context);
void rounds_free(Rounds *rounds);

void rounds_aim(Rounds *rounds, Target *target);
// Has the next round start here.
void rounds_suggest(Rounds *rounds, const Assignment *solution);
// As tightening_run. The solution is that of the schedule's winner.
Outcome rounds_run(Rounds *rounds, const Caps *settled);
