// Translates between the literals of MCSat and those that engines share through the pool.
#pragma once

#include "core/problem/shared_literal.h"
#include "theory/mcsat/trail.h"

// Fails unless the literal is one of the problem or a bound on one variable.
bool trail_shared_literal_of(const Trail *trail, Literal literal, SharedLiteral *shared);
// Returns MCSat's literal for a shared one, and makes its atom if need be.
Literal trail_literal_of(Trail *trail, SharedLiteral shared);
