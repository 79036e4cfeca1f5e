// Variables that must keep apart, as the tasks of one machine do, or distinct integers. Pair by
// pair, showing that they lack room takes exponential time; by counting it takes none.
#pragma once

#include "core/problem/problem.h"
#include "core/support/budget.h"

// Says whether the tasks of a machine overload some window. For a machine whose tasks have no
// fixed windows, it adds variables and clauses that say how long they take together.
bool disjunctive_overload(Problem *problem, Budget *budget);
