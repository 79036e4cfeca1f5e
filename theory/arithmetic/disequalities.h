// Negated equalities that are split on demand.
//
// Splitting x != y into x < y or x > y costs two atoms and a decision in every descent of the
// search. Formulas over functions have thousands of disequalities, and almost all of them hold in
// any solution of the rest. So the simplex ignores one until its values violate it, and even then
// first tries to move a value.
#pragma once

#include "theory/arithmetic/lra_solver.h"

// Each takes the values of the structural variables, with the infinitesimal made concrete.

// Moves a variable of each violated disequality where it can. Says whether any has moved.
bool disequalities_nudge(LraSolver *lra, const RationalVector *values);
// Adds the lemma that splits each violated disequality. Says whether there was one.
bool disequalities_split(LraSolver *lra, const RationalVector *values);
