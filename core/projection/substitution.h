// The targets that linear reasoning cannot eliminate: those that are no numbers, and those in a
// product, a divisor or an application. Each is replaced by a term that has its value in the model.
#pragma once

#include "core/projection/system.h"

// Afterwards a target of the literals occurs only in sums, multiples, comparisons, ites, floors,
// and divisions by a constant other than 0.
void substitute_nonlinear_targets(System *system, IntVector *literals);
