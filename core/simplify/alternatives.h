// What holds whichever case of an alternative does: of a disjunction, or of a condition and its
// negation. Without it, a chain of alternatives is refuted one path at a time.
#pragma once

#include "core/simplify/simplified.h"

// Adds to the normal assertions the equations and bounds that all cases give. Two equations that
// give a variable its value under a condition and under its negation become one, with an ite.
// Says whether it changed anything.
bool join_alternatives(Simplified *simplified);
