// Twins that only swap clauses do much of the work twice. So the first names its most active atom
// as the divider, and each assumes one side of that. The one that refutes its half publishes a
// unit, and the half that is left is divided again. These are the guiding paths of Zhang, Bonacina
// and Hsiang, in solvers that keep what they have learned.
#pragma once

#include "hybrid/engines/cdclt/exchange.h"
#include "hybrid/engines/engine.h"

// A zeroed one is ready.
typedef struct {
  uint64_t lapses_at; // in conflicts
} Division;

// Before a turn: the literal to assume in it, or 0.
Literal division_half(Division *division, Exchange *exchange, Twin twin);
// What the outcome of that turn means for the whole. No other assumption may have failed.
Outcome division_conclude(Sat *sat, Literal half, Outcome outcome);
