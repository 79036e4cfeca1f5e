// The choice of a split for a node that is still open.
#pragma once

#include "hybrid/split/attempt.h"
#include "hybrid/split/tree.h"

// By variable and by Boolean of the whole problem: 1 if it is not to be split on.
typedef struct {
  IntVector variables, booleans;
} Taboo;

// Gives branches, of which every solution of the problem satisfies one; or none, if there is
// nothing to split on.
void choose_branches(const Attempt *attempt, const SharedLiterals *cube, const Taboo *taboo,
                     Branches *branches);
// Moves the branch that agrees with a complete assignment to the front.
void follow_guide(Branches *branches, const Assignment *guide);
bool has_hard_branch(const Branches *branches);
