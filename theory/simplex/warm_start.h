// Moves the exact simplex to the basis that floating point suggests.
#pragma once

#include "theory/simplex/simplex.h"

// For use within a check, which then goes on as before: the suggestion may be poor or singular.
// The floating-point search gets this many ticks.
void simplex_jump(Simplex *simplex, int64_t ticks);
