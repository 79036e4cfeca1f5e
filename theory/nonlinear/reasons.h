// The reasons of the lemmas about products. Each function prepares the next lemma, so it comes
// after all literals of that have been made. Without a proof, they do nothing.
#pragma once

#include "theory/nonlinear/groebner.h"
#include "theory/nonlinear/monomials.h"

// The literal at this place is the product of the two inequalities that the others deny.
void reason_by_product(LraSolver *lra, const Literal clause[3], int place);
// It follows from multiplying `variable = value` by the factor.
void reason_by_value(LraSolver *lra, int variable, Rational value, int factor);
// On either side of the point, the variable's distance from it has a square that is not negative.
void reason_by_square(LraSolver *lra, int variable, Rational point);
// It follows from the multiples of the equation, whose origins are fixed variables of the simplex.
void reason_by_multiples(const Monomials *monomials, const Equation *equation);
// The sum of the equation is the modulus, a monomial, times an integer. With these signs, that
// integer is at most 0 or at least 1, and the modulus multiplies either bound.
void reason_by_quotient(const Monomials *monomials, const Equation *multiple, int sign,
                        Term modulus, int modulus_sign);

// A variable or 1, times a sign.
typedef struct {
  Term monomial;
  int sign;
} SignedFactor;

// The small factors are positive and at most the large ones, and so is their product.
void reason_by_monotonicity(const Monomials *monomials, const SignedFactor *small,
                            const SignedFactor *large, int count);
