// The engines of a plan, taking turns on one thread. Each has its own ticks and random numbers, so
// it takes the same steps whatever runs beside it, and a second thread only brings its answer
// sooner.
#pragma once

#include "hybrid/engines/engine.h"
#include "hybrid/portfolio/plan.h"

typedef struct {
  PlanEntry entry;
  Engine *engine; // made for its first turn
  bool has_given_up;
  uint64_t ticks;
  Random random;
} Member;

typedef struct {
  const Problem *problem;
  Context *context;
  VECTOR(Member) members;
  const Engine *winner; // after sat or unsat
} Schedule;

void schedule_init(Schedule *schedule, const Problem *problem, Plan plan, Context *context);
void schedule_free(Schedule *schedule);

// Gives slices to the engine that is furthest behind its share, until one answers, all have given
// up, or the budget expires, which is OUTCOME_PAUSED.
Outcome schedule_run(Schedule *schedule);
