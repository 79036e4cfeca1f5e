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
// What the outcome of that turn means for the whole. No other assumption may have failed.
Outcome division_conclude(Sat *sat, Literal half, Outcome outcome);
// Whether few of the learned clauses are short enough to be shared. A refutation is then far off.
bool division_is_barren(const Exchange *exchange);
