// Values without pivots, for chains of inequalities, which would fill the tableau.
//
// A variable that can move in a direction that harms no slack can satisfy all of its slacks, once
// their other variables have values. Without those slacks, more variables become so free.
#pragma once

#include "theory/simplex/simplex.h"

// Acts only if most bounded slacks peel off so, and says whether it did. It only moves the point
// from which the check goes on: an own bound may keep a variable from going far enough.
bool simplex_peel(Simplex *simplex);
