// Any number term as a polynomial, multiplied out as the checker does it.
#pragma once

#include "core/terms/polynomial.h"

// Initialise with `{.terms = ...}`.
typedef struct {
  Terms *terms;
  IntVector places; // by index of term: 1 + the place of its polynomial, or -1 if that is too large
  VECTOR(Polynomial) polynomials;
  int64_t summands;
  IntVector stack, sums;
  IntVector sum_places; // by index of term: 1 + its place in `sums`
} Expander;

void expander_free(Expander *expander);
// Drops what it has kept, if that has grown large.
void expander_trim(Expander *expander);

// Appends a multiple of the expansion. Fails if that is too large.
bool expander_add(Expander *expander, Polynomial *sum, Rational factor, Term term);
// Replaces a normal polynomial by its product with another. Fails likewise.
bool expander_multiply(Expander *expander, Polynomial *product, const Polynomial *factor);
