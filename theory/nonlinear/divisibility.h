// Residues modulo a variable or a product m. If the equations make a linear sum equal to m times
// some polynomial over the integers, then that sum is 0 or at least as large as m. The polynomial's
// own monomials need no variables.
#pragma once

#include "theory/nonlinear/groebner.h"
#include "theory/nonlinear/monomials.h"

// Combines the equations of the basis so that only multiples of the modulus are left of their
// products. Says whether it added a lemma that the values break. `modulus` is a variable, and
// `values` is by structural variable.
bool refine_divisibility(const Monomials *monomials, const Rational *values, Groebner *groebner,
                         int modulus);
