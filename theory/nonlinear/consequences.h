// What the asserted equations imply for the monomials that the simplex has. Each monomial is
// reduced by a Groebner basis, and every linear relation among the remainders is a linear equation
// among the monomials, as in the FGLM algorithm (Faugere, Gianni, Lazard and Mora, 1993).
#pragma once

#include "theory/nonlinear/monomials.h"

// Takes as equations those of the variables that the problem's atoms fix. Adds the linear equations
// that the values break, lemmas from the Horner forms of the basis, and lemmas on divisibility, and
// returns their number. Each of its three steps gets about so many ticks. `values` is by structural
// variable.
int refine_by_equations(Monomials *monomials, const Rational *values, const IntVector *variables,
                        uint64_t ticks);
