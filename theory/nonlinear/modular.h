// Conflicts from residues: the bounds leave a polynomial only values that it cannot take modulo
// some number.
#pragma once

#include "theory/arithmetic/lra_solver.h"

// For the variable of one of the problem's forms or monomials. Says whether it added a conflict.
bool refute_modulo(LraSolver *lra, int variable);
