// Finds the asserted equations that define a variable, where substituting keeps the formula small
// and does not multiply out its products.
#pragma once

#include "core/simplify/simplified.h"

// Adds definitions and returns how many. The equations stay asserted; rewriting makes them true.
int solve_equations(Simplified *simplified);
