// Reasoning about whole constraints, where the lemmas about single products do not end the search:
// Groebner bases of the asserted equations, Horner forms, monotonicity and residues. It runs in
// rounds, which take a small share of the engine's work.
#pragma once

#include "theory/arithmetic/atoms.h"
#include "theory/nonlinear/products.h"

// Initialise `loader` and `products`.
typedef struct {
  const AtomLoader *loader; // knows the variables of the problem's forms
  Products *products;
  int new_products;       // that lemmas have wanted
  uint64_t rounds, ticks; // so far
} Algebra;

// If a round is due, adds lemmas that the values break. `values` is by structural variable. The
// simplex may gain a variable for a further product.
void algebra_refine(Algebra *algebra, const Rational *values);
