// Bounded MCSat on the conjunctions where linearisation stalls. Its projections refute at once what
// planes could only approach, and what it learns serves the next conjunction too.
//
// A problem with integers also gets a second MCSat, for its real relaxation. That need not step
// from integer to integer, so it reaches far solutions sooner. Its refutations hold for the
// integers too, and its solutions, rounded, are the values that the first MCSat tries next.
#pragma once

#include "theory/internaliser.h"
#include "theory/mcsat/mcsat.h"

typedef struct {
  Mcsat *mcsat; // made when it is first asked, and anew once the problem has grown
  uint64_t ticks;
  bool has_given_up;
} McsatSearch;

// Initialise with `{.internaliser = ...}`.
typedef struct {
  Internaliser *internaliser;
  McsatSearch exact, relaxed;
  Problem relaxation; // empty until it is needed
  int64_t problem_size;
  IntVector literals;
  CharVector is_chosen; // by Boolean
} BoundedMcsat;

void bounded_mcsat_free(BoundedMcsat *bounded);

// Runs MCSat within a fixed share of the engine's work, and only if the trail satisfies every
// constraint. Of a clause's true literals it prefers one that the internaliser's candidate
// satisfies. Says whether it has replaced that candidate by a solution. If it has refuted the
// assignment, there is a new lemma.
bool bounded_mcsat_check(BoundedMcsat *bounded);
