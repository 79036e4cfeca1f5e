// What the asserted equations imply for the monomials that the simplex has. Each monomial is
// reduced by a Groebner basis, and every linear relation among the remainders is a linear equation
// among the monomials, as in the FGLM algorithm (Faugere, Gianni, Lazard and Mora, 1993).
#pragma once

#include "theory/nonlinear/monomials.h"

// Takes as equations those of the variables that the problem's atoms fix, and works on their basis
// for about so many ticks. Adds the linear equations that the values break, and lemmas from the
// Horner forms and the residues of the basis, and returns their number. `values` is by structural
// variable.
int refine_by_equations(Monomials *monomials, const Rational *values, const IntVector *variables,
                        uint64_t ticks);
