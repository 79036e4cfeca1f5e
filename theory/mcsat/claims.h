// The literals of the trail as claims, and back.
#pragma once

#include "core/problem/claim.h"
#include "theory/mcsat/trail.h"

// Fails unless it is a literal of the problem or a bound on one variable.
bool trail_claim_of(const Trail *trail, Literal literal, Claim *claim);
// Made if need be.
Literal trail_literal_of(Trail *trail, Claim claim);
