// Lemmas from Horner forms. The summands `x*p - x*q` say little product by product, but as the one
// product `x*(p - q)` they obey the planes of lemmas.h. Over the integers, for example, they are 0
// or at least as large as x.
#pragma once

#include "theory/nonlinear/monomials.h"

// Factors out of a normal polynomial each variable in turn, and each two factors of a cubic
// summand, and adds a plane that the values break. Says whether it found one. It passes over a very
// long polynomial. `values` is by structural variable.
bool refine_horner_forms(Monomials *monomials, const Rational *values,
                         const Polynomial *polynomial);
// Does the same for the sum and the difference of a product and another that shares a factor.
bool refine_horner_pairs(Monomials *monomials, const Rational *values, const Product *product);
