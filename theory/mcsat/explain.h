// Explains why a variable has no value left. The explanation consists of its constraints, and of
// conditions on the assigned variables under which those leave it none. The general route projects
// the constraints, and describes one cylindrical cell around the sample.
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

// Fills `premises` for the trail's empty variable. They are worthless if the sample has failed.
// Says whether they have needed a cell.
bool explain_empty_set(Explainer *explainer);
