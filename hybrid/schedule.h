// Which engines run on a problem, and their shares of the work.
#pragma once

#include "hybrid/engine.h"

typedef struct {
  Engine *engine; // NULL once it has given up
  int share;      // its part of the ticks, relative to the others
  uint64_t ticks;
} Slot;

typedef struct {
  Context *context;
  VECTOR(Slot) slots;
  const Engine *winner; // after sat or unsat
} Schedule;

// Chooses by the `engine` option and the problem's features.
void schedule_init(Schedule *schedule, const Problem *problem, Context *context);
void schedule_free(Schedule *schedule);

// Gives one slice to the engine that is furthest behind its share. Gives up when all have.
Outcome schedule_step(Schedule *schedule);
