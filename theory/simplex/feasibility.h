// The search for values within the bounds.
#pragma once

#include "theory/simplex/simplex.h"

typedef enum { SIMPLEX_FEASIBLE, SIMPLEX_INFEASIBLE, SIMPLEX_OUT_OF_TIME } SimplexStatus;

SimplexStatus simplex_check(Simplex *simplex);
