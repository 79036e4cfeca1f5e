// The clauses that hold by what the operators mean: those of `define` and `congruence`.
#pragma once

#include "terms.h"

// These append to `clause`, and fail if there is no such clause.
void axiom_define(Terms *terms, int term, int which, IntVector *clause);
void axiom_congruence(Terms *terms, int first, int second, IntVector *clause);
