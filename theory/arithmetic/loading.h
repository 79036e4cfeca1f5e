// The loading of a problem into the SAT solver and the simplex.
#pragma once

#include "theory/arithmetic/lra_solver.h"

// Gives `sat`, which has no Booleans yet, the problem's Booleans and clauses. If the budget
// expires on the way, the result can only be freed.
void lra_init(LraSolver *lra, Sat *sat, const Problem *problem, Enforcement enforcement);
// Pays for loading one item, and says whether the budget has expired.
bool loading_must_stop(LraSolver *lra);
