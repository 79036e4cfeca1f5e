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

typedef struct {
  LraSolver *lra;
  VECTOR(ArtificialBound) bounds;
  IntVector assumptions; // by bound
} Box;

void box_init(Box *box, LraSolver *lra, const Products *products);
void box_free(Box *box);

// After a refutation under the assumptions: widens the bounds that it used. Fails if it used none.
bool box_widen(Box *box);
