// Eliminates the local variables of blocks (blocks.h), case by case.
//
// What is left of a Farkas system speaks of the template's coefficients alone. The simplex then has
// a fraction of the variables, and a clause that is learned from one block serves all the others.
#pragma once

#include "core/simplify/simplified.h"

// Says whether it has eliminated any. The new assertions need rewriting.
bool eliminate_local_variables(Simplified *simplified);
