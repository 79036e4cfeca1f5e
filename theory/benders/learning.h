// Cuts as clauses of the master.
#pragma once

#include "theory/arithmetic/lra_solver.h"
#include "theory/benders/cut.h"

// Adds a lemma that excludes a part of the cut's region, in which the candidate lies.
void learn_cut(LraSolver *lra, const Cut *cut);
