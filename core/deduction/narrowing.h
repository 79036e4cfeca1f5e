// Interval propagation. Intervals are closed, so a strict bound serves only to refute, and to
// exclude 0.
#pragma once

#include "core/problem/problem.h"
#include "core/support/budget.h"

// Narrows `domains`, indexed by monomial, through the unit clauses and the products. Fails if one
// becomes empty.
bool narrow_domains(const Problem *problem, Interval *domains, Budget *budget);
