// Which engines run on a problem, and their shares of the work.
#pragma once

#include "hybrid/engines/engine.h"

enum { MOST_LANES = 4 };

typedef struct {
  // NULL for a problem that the engine cannot take.
  Engine *(*create)(const Problem *problem, Context *context);
  int share;  // its part of the ticks, relative to the others; 0 if it does not run
  int thread; // 0 or 1: where it runs if there are two, each with half of the shares
} Lane;

typedef struct {
  Lane items[MOST_LANES];
  int count;
} Plan;

// By the `engine` option and the problem's features. The first lane starts.
Plan plan_for(const Problem *problem, const Options *options);
// What one of several threads runs. Each further pair repeats the first.
Plan plan_of_thread(const Problem *problem, const Options *options, int thread);
