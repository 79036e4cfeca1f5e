// Incremental linearisation (Cimatti, Griggio, Irfan, Roveri and Sebastiani, 2018): finds the wrong
// products that keep a candidate from being a solution, and has lemmas made for those.
#pragma once

#include "theory/nonlinear/products.h"

// The internaliser's candidate is complete. `values` is by structural variable of the simplex.
void refine_products(Products *products, const Internaliser *internaliser,
                     const RationalVector *values);
