// Has CDCL(T) decide early what local search finds hard.
#pragma once

#include "hybrid/cdclt/steering.h"
#include "sls/local_search.h"

// Bumps each Boolean by its conflict frequency in the search's latest call. An atom whose products
// have small factors passes that on to their bounds: until those are decided, it says next to
// nothing to the simplex.
void bump_hard_atoms(Cdclt *solver, const Problem *problem, const LocalSearch *search,
                     double weight);
