// Eliminates the targets from linear constraints, guided by the model.
//
// A real goes by the bound that is nearest to its value (Loos and Weispfenning). For integers, an
// equation is reduced to a single target as in Euclid's algorithm, so a divisibility never has a
// target. Inequalities go by their dark shadow (Pugh, The Omega Test) or by a `div` of the nearest
// bound. Only if neither applies is a residue fixed, as in Cooper's method, since a modulus may be
// 2^32.
#pragma once

#include "core/projection/system.h"

// Moves all that the constraints say of the other terms to the result.
void eliminate_targets(System *system);
