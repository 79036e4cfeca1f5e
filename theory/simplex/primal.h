// The primal simplex: it lowers a variable as far as the bounds allow, and keeps them all.
#pragma once

#include "theory/simplex/simplex.h"

typedef enum { PRIMAL_OPTIMAL, PRIMAL_UNBOUNDED, PRIMAL_OUT_OF_TIME } PrimalStatus;

// For a structural variable, after a successful check.
PrimalStatus simplex_minimise(Simplex *simplex, int objective);
