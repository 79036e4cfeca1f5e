// Eliminates targets from polynomial literals.
//
// Virtual substitution comes first (Weispfenning), since it needs only the signs of some
// coefficients and resultants. It puts in an infinite value, or the root of a polynomial that is
// linear in the target. The real targets that are left go by a cylindrical cell, as in MCSat's
// explanations.
#pragma once

#include "core/projection/system.h"

// Replaces the system's literals, if a target is in a product or a value is irrational. Targets may
// be left: integers, those within other operators, and all of them if a polynomial grows too large.
void eliminate_nonlinear_targets(System *system);
