// Peeling finds values for a chain of inequalities without pivots, which would fill the tableau.
//
// A variable that can move in a direction that harms no slack can satisfy all of its slacks, once
// their other variables have values. Those slacks are peeled off, which may give further variables
// such a direction.
#pragma once

#include "theory/simplex/simplex.h"

// Sets values only if most bounded slacks can be peeled off, and says whether it did. The check
// must still go on from there, since a variable's own bound may keep it from going far enough.
bool simplex_peel(Simplex *simplex);
