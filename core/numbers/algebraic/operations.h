// Sums, products and quotients of algebraic numbers, for the exact evaluation of models.
#pragma once

#include "core/numbers/algebraic/real.h"

// These fail if the degree of the result could be too high. The divisor is not 0.
bool real_add_product(Real *result, Real left, Real right);
bool real_multiply(Real *result, Real left, Real right);
bool real_divide(Real *result, Real left, Real right);
