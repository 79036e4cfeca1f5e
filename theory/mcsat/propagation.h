// Propagation in MCSat: by the clauses, and by the atoms that have at most one unassigned variable.
#pragma once

#include "theory/mcsat/trail.h"

// Opens a level that gives the variable the value that it has in the sample.
void trail_decide_variable(Trail *trail, int variable);
// Propagates until nothing more follows. Fails at a conflict.
bool trail_propagate(Trail *trail);
