// Moves one value of a feasible simplex at random, within the room that the bounds leave it.
//
// The simplex likes to leave variables at 0. Two arguments of a function that are equal only by
// that accident would cost a lemma and new atoms, so theory combination first tries to part them,
// as in de Moura and Bjorner, Model-based Theory Combination, 2008.
#pragma once

#include "theory/simplex/simplex.h"

// Says whether the structural variable has moved. Integer values stay integers. `rivals` is about
// how many values it should keep clear of.
bool nudge_variable(Simplex *simplex, int variable, int rivals);
