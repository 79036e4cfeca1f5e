// Where only differences are compared, a solution can be shifted until any one variable is 0. The
// differences with that variable become bounds, which local search and bit-blasting need.
#pragma once

#include "core/simplify/simplified.h"

// If the normal assertions are of that kind, and bound many differences with one variable: asserts
// that it is 0.
void fix_zero_variable(Simplified *simplified);
