// Lemmas that multiply a linear fact by a factor of known sign, where the products that this takes
// are variables already. They relate products to each other, which no lemma about one product does.
#pragma once

#include "theory/nonlinear/refiner.h"

// For a product that does not hold: the order of two products that share a factor, or an asserted
// constraint times a factor. Says whether it added a lemma that the values break.
bool refine_by_multiples(const Refiner *refiner, const Product *product);
