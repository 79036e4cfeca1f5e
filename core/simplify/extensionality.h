// The instances of the axiom of extensionality that formulas need: two arrays are equal, or else
// they differ at some index, for which a new variable stands.
//
// With those, the engines may take an array for a name and compare only names. If two names turn
// out to have the same elements, the formulas do not depend on their difference. That difference
// matters in an equality that may have to be false, and between arrays that are arguments of
// functions or indices. The latter need an instance for each pair.
#pragma once

#include "core/proof/logger.h"

// A zeroed one has seen no formula.
typedef struct {
  CharVector is_visited;       // by term, a negation apart
  CharVector is_argument;      // by index of term
  VECTOR(IntVector) arguments; // by array type, from FIRST_ARRAY_TYPE on
  IntVector stack;
  ProofLogger *logger; // if set, it is told each instance
} Extensionality;

void extensionality_free(Extensionality *state);

// Appends the instances that become necessary if this formula is to hold too. It stops if the
// budget expires.
void extensionality_instantiate(Extensionality *state, Terms *terms, Term formula,
                                IntVector *instances, Budget *budget);
