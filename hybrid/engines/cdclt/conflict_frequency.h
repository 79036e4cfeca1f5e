// Has CDCL(T) decide early what local search finds hard.
#pragma once

#include "sls/local_search.h"
#include "theory/arithmetic/lra_solver.h"

// Bumps each Boolean by its conflict frequency in the search's latest call. An atom whose products
// have small factors passes that on to their bounds: until those are decided, it says next to
// nothing to the simplex.
void bump_hard_atoms(LraSolver *lra, const Problem *problem, const LocalSearch *search);
