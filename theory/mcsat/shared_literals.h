// The literals of the trail as shared literals, and back.
#pragma once

#include "core/problem/shared_literal.h"
#include "theory/mcsat/trail.h"

// Fails unless it is a literal of the problem or a bound on one variable.
bool trail_shared_literal_of(const Trail *trail, Literal literal, SharedLiteral *shared);
// Made if need be.
Literal trail_literal_of(Trail *trail, SharedLiteral shared);
