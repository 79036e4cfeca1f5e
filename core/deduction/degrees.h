// Degrees that hide behind names: y = x * x and z = y * y make z a term of degree 4.
#pragma once

#include "core/problem/problem.h"

// The highest degree that a variable would have if the asserted equations that define unbounded
// variables were substituted into each other. Above `limit`, the result is only above it too.
int defined_degree(const Problem *problem, int limit);
