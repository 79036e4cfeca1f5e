// What a lemma about products is made from.
#pragma once

#include "theory/nonlinear/products.h"

typedef struct {
  Atoms *atoms;
  const Products *products;
  const Rational *values; // by structural variable, with a number put for the infinitesimal
} Refiner;
