// Equations and narrow ranges modulo small numbers: powers take few residues, and a term vanishes
// modulo its coefficient.
#pragma once

#include "core/problem/problem.h"
#include "core/support/budget.h"

// Whether an asserted equation or narrow range over the integers has no solution modulo some small
// number.
bool residues_refute(const Problem *problem, const Interval *domains, Budget *budget);
