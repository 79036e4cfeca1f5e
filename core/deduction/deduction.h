// What the shortest clauses of a problem imply, found before any engine starts.
#pragma once

#include "core/context.h"
#include "core/problem/problem.h"

// Says whether it refuted the problem. If not, it may have added clauses, and variables for those,
// that every solution can be extended to satisfy. A step that the budget cuts short may leave
// its work half done, so nothing counts as a refutation once the budget has expired.
bool deduce(Problem *problem, Context *context);
