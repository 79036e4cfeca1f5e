// The interface of an engine: a search that reads a problem, runs for a budget, and keeps its state
// between runs.
#pragma once

#include "hybrid/portfolio/pool.h"

typedef struct Engine Engine;

// The first member of each kind of engine.
struct Engine {
  Outcome (*run)(Engine *engine);
  void (*destroy)(Engine *engine); // NULL if it is lent to a schedule, and its owner frees it
  // If set: roughly the memory of what it has derived and cannot forget.
  int64_t (*derived_bytes)(const Engine *engine);
  const char *name;           // of whatever gave the outcome
  const Assignment *solution; // after OUTCOME_SAT
  // A count that the engine raises whenever it comes nearer to an answer by its own measure.
  uint64_t progress;
  double *seconds; // its timer among the statistics
  Port port;       // opened by whoever runs it
  Seat seat;       // set by whoever runs it
};
