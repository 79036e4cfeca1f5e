// Bounded MCSat on the conjunctions where linearisation stalls. Its projections refute at once what
// planes could only approach, and what it learns serves the next conjunction too.
#pragma once

#include "theory/internaliser.h"
#include "theory/mcsat/mcsat.h"

// Initialise with `{.internaliser = ...}`.
typedef struct {
  Internaliser *internaliser;
  Mcsat *mcsat; // made when it is first asked, and anew once the problem has grown
  int64_t problem_size;
  uint64_t ticks;
  bool has_given_up;
  IntVector literals;
  CharVector is_chosen; // by Boolean
} BoundedMcsat;

void bounded_mcsat_free(BoundedMcsat *bounded);

// Runs MCSat within a fixed share of the engine's work, and only if the trail satisfies every
// constraint. The internaliser's candidate tells which literals come easily. Says whether it has
// replaced that by a solution. If it has refuted the assignment, there is a new lemma.
bool bounded_mcsat_check(BoundedMcsat *bounded);
