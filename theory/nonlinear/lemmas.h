// Linear lemmas about one product, chosen to exclude the current values.
//
// Nearly all are planes: if `left - p` and `right - q` have known signs, so has their product,
// which is linear in the variables `result`, `left` and `right`. At (0, 0) that is the sign and
// zero lemma, at +-1 monotonicity, at the bounds McCormick's envelope, at the values a tangent, and
// at (k, 0) the case `left = k`.
#pragma once

#include "theory/nonlinear/refiner.h"

bool product_holds(const Refiner *refiner, const Product *product);

// For a product that does not hold. Adds nothing only if both factors are fractional integers.
void refine_product(const Refiner *refiner, const Product *product);
