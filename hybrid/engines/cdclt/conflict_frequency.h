// Has CDCL(T) decide early what local search finds hard.
#pragma once

#include "hybrid/cdclt/steering.h"
#include "sls/local_search.h"

// Bumps each Boolean by its conflict frequency: how often it was in a false clause during the
// latest call of local search. Beyond the paper, an atom whose products have factors with small
// domains passes its bump on to their bounds. Until those are decided, the atom tells the simplex
// next to nothing.
void bump_hard_atoms(Cdclt *solver, const Problem *problem, const LocalSearch *search,
                     double weight);
