// The engines of a plan, taking turns on one thread. Each has its own ticks and random numbers, so
// that only what it reads from the pool makes its steps depend on the others. An engine may run a
// schedule of its own.
#pragma once

#include "hybrid/engines/engine.h"
#include "hybrid/portfolio/plan.h"

typedef struct {
  PlanEntry entry;
  Engine *engine; // made at its first turn, unless the client has set it
  bool has_given_up;
  uint64_t ticks;
  uint64_t advanced_at;  // its ticks after the last turn in which its engine made progress
  uint64_t charged;      // its ticks, of which those of a stalled engine count several times
  int64_t allowed_bytes; // an engine that has derived more starts from scratch
  Random random;
  Problem *refined; // if set, the problem with the congruence lemmas that this engine has needed
} Member;

typedef struct {
  const Problem *problem;
  Context *context;
  Pool *pool; // NULL unless it is set before the first run
  // Called after each turn that has given no answer, if it is set before the first run.
  void (*after_turn)(void *client);
  void *client;
  VECTOR(Member) members;
  bool follows_progress; // as in the plan
  const Engine *winner;  // after sat or unsat
} Schedule;

void schedule_init(Schedule *schedule, const Problem *problem, Plan plan, Context *context);
void schedule_free(Schedule *schedule);

// Gives slices to the engine that is furthest behind its share, until one answers, all have given
// up, or the budget wants a pause.
Outcome schedule_run(Schedule *schedule);
