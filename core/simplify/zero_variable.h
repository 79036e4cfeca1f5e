// Where only differences are compared, a solution can be shifted until any one variable is 0. The
// differences with that variable become bounds, which local search and bit-blasting need.
#pragma once

#include "core/simplify/simplified.h"

// If the normal assertions compare only differences, and many of those share one variable, asserts
// that this variable is 0. Says whether it did.
bool fix_zero_variable(Simplified *simplified);
