// What asserted atoms say about the other assertions.
#pragma once

#include "core/simplify/simplified.h"

// Drops the disjuncts that an assertion denies, and equates a sum with the value at which its
// asserted bounds meet. Says whether that calls for another round.
bool propagate_units(Simplified *simplified);
