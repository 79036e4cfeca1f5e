// Which engines run on a problem, and their shares of the work.
#pragma once

#include "core/problem/problem.h"
#include "core/support/options.h"
#include "hybrid/portfolio/pool.h"

enum { MOST_ENTRIES = 5 };

typedef struct {
  EngineChoice engine;
  int share;     // its part of the ticks, relative to the others; 0 if it does not run
  int thread;    // 0 or 1: where it runs if there are two
  Twin twin;     // set if it runs on both threads, as twins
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
// What one of several threads runs. Under `auto`, those past the second take nodes of the tree.
Plan plan_of_thread(const Problem *problem, const Options *options, int thread);
// What a task of a cluster runs: the whole plan, or the part of the first or second of two threads.
typedef enum { PART_ALL, PART_FIRST, PART_SECOND } PlanPart;
Plan plan_of_task(const Problem *problem, const Options *options, PlanPart part);
// What runs at a node of the splitting tree.
Plan plan_of_node(const Problem *problem);
