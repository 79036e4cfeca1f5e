// Reasoning about whole constraints, where the lemmas about single products do not end the search:
// Groebner bases of the asserted equations, Horner forms, monotonicity and residues. It runs in
// rounds, which take a fixed share of the engine's work. It gives no reasons to a proof.
#pragma once

#include "theory/arithmetic/atoms.h"
#include "theory/nonlinear/monomials.h"

// Initialise `loader` and `monomials.products`.
typedef struct {
  const AtomLoader *loader; // knows the variables of the problem's forms
  Monomials monomials;
  uint64_t ticks; // charged for all rounds so far
} Algebra;

void algebra_free(Algebra *algebra);

// If a round is due, adds lemmas that the values break. `values` is by structural variable.
void algebra_refine(Algebra *algebra, const Rational *values);
