// The premises of an explanation while they are collected, and the cover that they are about.
#pragma once

#include "core/cells/cell.h"
#include "theory/mcsat/trail.h"

// Initialise with `{.trail = ...}`.
typedef struct {
  Trail *trail;
  IntVector premises; // true literals that cannot all hold
  Cover cover;
  CylindricalCell cell;
} Explainer;

void explainer_free(Explainer *explainer);

// Adds a premise that holds at the sample, unless the polynomial is constant.
void explainer_require(Explainer *explainer, Poly poly, int signs);
// The polynomial whose root is the end of a forbidden span.
Poly explainer_boundary(Explainer *explainer, const Forbidden *forbidden, Side side);
