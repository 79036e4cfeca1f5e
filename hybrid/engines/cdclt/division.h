// Twins that only swap clauses do much of the work twice. So the first takes its most active atom
// as the divider, and each assumes one side of that. The one that refutes its half publishes a
// unit, and the half that is left is divided again.
//
// Each posts its half at every turn. One that no longer hears of the other searches the whole.
#pragma once

#include "hybrid/engines/cdclt/exchange.h"

// A zeroed one is ready.
typedef struct {
  uint64_t version; // of the other's half
  int silent_turns; // since that has changed
} Division;

// Before a turn: the literal to assume in it, or 0.
Literal division_half(Division *division, Exchange *exchange, Twin twin);
// Takes that turn. A refutation of the half alone is a pause, and gives the pool a unit.
Outcome division_search(Cdclt *solver, Literal half);
