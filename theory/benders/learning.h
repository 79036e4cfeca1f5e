// Cuts as clauses of the master.
#pragma once

#include "theory/benders/cut.h"
#include "theory/bridge/bound_atoms.h"

// Adds a lemma that excludes a part of the cut's region, in which the candidate lies.
void learn_cut(Atoms *atoms, const Cut *cut);
