// The division of a search between twins, which are one engine on two threads or processes. If they
// only exchanged clauses, they would do much of the work twice. So the first picks its most active
// atom, and each assumes one side of that, as on the guiding paths of PSATO (Zhang, Bonacina and
// Hsiang). The twin that refutes its half publishes a unit, and the other half is divided again.
//
// Each twin posts its half to the pool at every turn. One that no longer sees the other's posts
// searches the whole problem.
#pragma once

#include "hybrid/engines/cdclt/exchange.h"

// A zeroed one is ready.
typedef struct {
  uint64_t version; // of the other's half
  int silent_turns; // since that has changed
} Division;

// Returns the literal that the twin is to assume in its next turn, or 0 if it searches the whole.
Literal division_half(Division *division, Exchange *exchange, Twin twin);
// Runs the solver under that literal. If only the half is refuted, the outcome is a pause, and the
// pool gets the negated literal as a unit.
Outcome division_search(Cdclt *solver, Literal half);
