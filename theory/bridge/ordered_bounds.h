// The inequalities on each variable of the simplex, kept in order. Each is stored as an upper
// limit: `x >= k` is the negation of `x < k`.
#pragma once

#include "theory/bridge/bound_atoms.h"

// The upper limit, owned, that stands for a bound on this side.
DeltaRational ladder_limit(const Atoms *atoms, int variable, Side side, Rational limit);

// Takes over a limit that is not below the variable's others. Without a literal, it gets a new one
// unless it is there already.
void ladder_append(Atoms *atoms, int variable, DeltaRational limit, Literal upper);
