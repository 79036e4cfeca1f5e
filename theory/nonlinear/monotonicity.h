// Monotonicity lemmas (Cimatti, Griggio, Irfan, Roveri and Sebastiani, 2018): a product is smaller
// in size than another if its factors are, one by one. The product of lower degree is filled up
// with factors of 1.
#pragma once

#include "theory/nonlinear/monomials.h"

// Adds a lemma about two monomials of the polynomial whose values are in the wrong order, and says
// whether it found such a pair. Each monomial has a variable. `values` is by structural variable.
bool refine_monotonicity(const Monomials *monomials, const Rational *values,
                         const Polynomial *polynomial);
