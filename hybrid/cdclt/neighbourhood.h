// An exact search around a guess. The literals of the guess are assumed, and each refutation frees
// one of those that it has needed. So the neighbourhood grows just where the guess is wrong, until
// it has a solution or is too large for the budget. All that the solver learns there holds
// everywhere, so the work also serves a refutation of the whole problem.
#pragma once

#include "hybrid/cdclt/solver.h"

// Takes the freed literals out of the guess. Unsat means that the problem itself has no solution.
Outcome neighbourhood_search(Cdclt *solver, IntVector *guess, Random *random);
