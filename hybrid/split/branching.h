// The choice of a split for a node that is still open.
#pragma once

#include "hybrid/split/attempt.h"
#include "hybrid/split/tree.h"

// Gives branches, of which every solution of the problem satisfies one; or none, if there is
// nothing to split on. That which agrees with the guide, a complete assignment, comes first.
void choose_branches(const Attempt *attempt, const Claims *cube, const Assignment *guide,
                     Branches *branches);
