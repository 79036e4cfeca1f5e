// The pass that tries the unit clauses of a problem modulo some numbers (congruence.h).
#pragma once

#include "core/problem/problem.h"
#include "core/support/budget.h"

// Whether an asserted equation or narrow range over the integers has no solution modulo some
// number.
bool residues_refute(const Problem *problem, const Interval *domains, Budget *budget);
