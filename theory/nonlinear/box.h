// Artificial bounds on the covering factors (Borralleras et al.). Inside the box, case splits make
// the problem linear and finite. The bounds are assumptions, so no lemma depends on them, and a
// refutation that needs one says where to widen.
#pragma once

#include "theory/nonlinear/products.h"

typedef struct {
  int variable;
  Side side;
  Rational limit;
  int64_t step; // how far the next widening goes; 0 once the bound is given up
} ArtificialBound;

// Initialise with `{.products = ...}`. The search takes turns inside the box, where models are
// easier to find, and outside, where refutations are.
typedef struct {
  const Products *products;
  int covered; // so many variables of the cover have been given their bounds
  VECTOR(ArtificialBound) bounds;
  IntVector assumptions; // by bound
  bool is_in_force;
  uint64_t turn_length, turn_left, turn_end; // in ticks
} Box;

void box_free(Box *box);

// Before a search: appends the bounds if it is their turn, and has the budget pause at its end.
void box_assume(Box *box, IntVector *assumptions);
// After that search: widens the bounds that a refutation used, and says whether there were any.
bool box_relax(Box *box, bool is_refuted);
