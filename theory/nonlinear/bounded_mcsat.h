// Bounded MCSat on the conjunctions where linearisation stalls. Its projections refute at once what
// planes could only approach, and what it learns serves the next conjunction too.
#pragma once

#include "sat/sat.h"
#include "theory/mcsat/mcsat.h"

// Initialise with `{.sat = ..., .problem = ...}`.
typedef struct {
  Sat *sat;
  const Problem *problem;
  Mcsat *mcsat; // made when it is first asked
  uint64_t ticks;
  bool has_given_up;
  IntVector literals;
  CharVector is_chosen; // by Boolean
} BoundedMcsat;

void bounded_mcsat_free(BoundedMcsat *bounded);

// Under a full assignment, and within a fixed share of the engine's work.
// Returns a solution, or else NULL, having added a lemma if it refuted the assignment. `candidate`
// tells which literals come easily.
const Assignment *bounded_mcsat_check(BoundedMcsat *bounded, const Assignment *candidate);
