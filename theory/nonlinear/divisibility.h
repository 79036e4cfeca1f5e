// Residues modulo a variable or a product m. If a linear sum lies in the ideal over the integers
// that m and the asserted equations generate, then m divides it, so it is 0 or at least as large as
// m. The quotient's monomials need no variables.
#pragma once

#include "theory/nonlinear/groebner.h"
#include "theory/nonlinear/monomials.h"

// Works on that ideal until the budget has counted to `last_tick`. Says whether it added a lemma
// that the values break. `modulus` is a variable, and `values` is by structural variable.
bool refine_divisibility(Monomials *monomials, const Rational *values, const Equations *equations,
                         int modulus, uint64_t last_tick);
