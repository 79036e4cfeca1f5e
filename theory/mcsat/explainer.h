// An explanation being built: the premises so far, and the polynomials still to be projected.
#pragma once

#include "theory/mcsat/trail.h"

typedef struct {
  Trail *trail;
  IntVector premises; // true literals that cannot all hold
  Cover cover;

  IntVector pending; // irreducible polynomials that must keep their sign on the cell
  IntVector stamps;  // by polynomial: the last explanation that took it
  int stamp;
  bool is_too_large; // a projection was refused
  IntVector layer;   // those of `pending` in the variable at hand
  RealVector roots;
} Explainer;

void explainer_free(Explainer *explainer);
// Adds a premise that holds at the sample, unless the polynomial is constant.
void explainer_require(Explainer *explainer, Poly poly, int signs);
