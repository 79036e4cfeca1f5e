// An engine reads a problem and has one verb: run for a budget. It keeps its state between runs.
#pragma once

#include "hybrid/portfolio/pool.h"

typedef struct Engine Engine;

// The first member of each kind of engine.
struct Engine {
  Outcome (*run)(Engine *engine);
  void (*destroy)(Engine *engine);
  // If set: roughly the memory of what it has derived and cannot forget.
  int64_t (*derived_bytes)(const Engine *engine);
  const char *name;           // of whatever gave the outcome
  const Assignment *solution; // after OUTCOME_SAT
  double *seconds;            // its timer among the statistics
  Port port;                  // opened by whoever runs it
  Twin twin;                  // likewise set
  bool is_barren;             // set by itself: if it is a twin, another should take that role
};
