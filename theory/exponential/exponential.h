// The theory of integer exponentials, by lemmas on demand (core/problem/exponential_lemmas.h).
//
// Two things are its own. It keeps the numbers of lemmas short by assuming bounds on the bases and
// exponents, which grow as refutations need them. And it tells the simplex the residues of the
// powers of a constant base, which takes new variables.
#pragma once

#include "theory/theory.h"

Theory *exponential_theory_new(Internaliser *internaliser, void *argument);
