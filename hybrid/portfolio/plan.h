// Which engines run on a problem, and their shares of the work.
#pragma once

#include "core/problem/problem.h"
#include "core/support/options.h"
#include "hybrid/portfolio/pool.h"

enum { MOST_ENTRIES = 5 };

typedef struct {
  EngineChoice engine;
  int share; // its part of the ticks, relative to the others; 0 if it does not run
  Seat seat;
  int64_t delay; // it starts once the others have had this many ticks for each of their shares
} PlanEntry;

typedef struct {
  PlanEntry items[MOST_ENTRIES];
  int count;
  // If set, an engine loses most of its share while it makes no progress (engine.h). That is fair
  // only if every engine of the plan measures its progress.
  bool follows_progress;
} Plan;

// Chooses the plan for one thread, by the option `engine` and the problem's features. The first
// entry gets the first turn.
Plan plan_for(const Problem *problem, const Options *options);
// What one of several threads or processes runs.
Plan plan_of_worker(const Problem *problem, const Options *options, Seat worker);
// What runs at a node of the splitting tree.
Plan plan_of_node(const Problem *problem);
