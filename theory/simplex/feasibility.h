// The check of the simplex: it pivots until all values are within their bounds, or a row shows that
// they cannot be.
#pragma once

#include "theory/simplex/simplex.h"

typedef enum { SIMPLEX_FEASIBLE, SIMPLEX_INFEASIBLE, SIMPLEX_OUT_OF_TIME } SimplexStatus;

SimplexStatus simplex_check(Simplex *simplex);
