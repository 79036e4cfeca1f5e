// Sums, products and quotients of algebraic numbers, for the exact evaluation of models.
#pragma once

#include "core/numbers/algebraic/real.h"

// These fail if the degree of the result could be too high. The divisor is not 0.
bool real_add_product(Real *result, Real left, Real right);
bool real_multiply(Real *result, Real left, Real right);
bool real_divide(Real *result, Real left, Real right);
// These fail too if the result could be longer than RATIONAL_MAXIMUM_BITS. The power 0 is 1.
bool real_power(Real *result, Real base, int64_t exponent);
// For an even degree, of a number that is not negative: the root that is not negative either.
bool real_root(Real *result, Real number, int64_t degree);
// The power among the integers, which for a negative exponent is 0 unless the base is 1 or -1. It
// fails like real_power.
bool integer_power(Rational *result, Rational base, Rational exponent);
