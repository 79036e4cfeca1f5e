// Interval propagation. Intervals are closed, so a strict bound serves only to refute, and to
// exclude 0.
#pragma once

#include "core/problem/problem.h"
#include "core/support/budget.h"

// Initialises `domains` with those of the problem, narrowed through the unit clauses and the
// products. Fails if one becomes empty; they must be freed either way.
bool narrow_domains(const Problem *problem, Intervals *domains, Budget *budget);
// Likewise, and states the bounds to the problem's proof, if it has one.
bool narrow_and_log(const Problem *problem, Intervals *domains, Budget *budget);
