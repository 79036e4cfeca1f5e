// What the unit clauses of a non-linear problem imply, found before any engine starts.
#pragma once

#include "core/problem/problem.h"
#include "core/support/budget.h"

// Says whether it refuted the problem. If not, it may have added bounds as unit clauses.
bool deduce(Problem *problem, Budget *budget);
