// A dense dual simplex in floating point. It decides nothing: it suggests a basis, from which the
// exact simplex goes on, for checks in which exact pivots have become too many and too costly.
#pragma once

#include "theory/simplex/simplex.h"

typedef enum { PLACE_UNMOVED, PLACE_LOWER, PLACE_UPPER, PLACE_BASIC } Placement;

// Returns a Placement for each variable; a slack that has no bound is PLACE_BASIC. The result is
// empty if the problem is too large for a dense matrix, or the search takes more than `ticks`.
CharVector floating_point_basis(Simplex *simplex, int64_t ticks);
