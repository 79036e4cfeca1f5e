// Why a variable has no value left: its constraints, and conditions on the assigned variables under
// which they leave none.
//
// The general route projects the constraints and describes one cylindrical cell around the sample
// (Jovanovic and de Moura). The projection is Collins's, cut short by the sample: coefficients and
// principal subresultant coefficients are taken until one does not vanish there. It needs only
// constant signs, so a polynomial that vanishes identically is no special case.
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
// Fills `premises` for the trail's empty variable. They are worthless if the sample has failed.
void explain_empty_set(Explainer *explainer);

// The rest is shared by the two routes.

// Adds a premise that holds at the sample, unless the polynomial is constant.
void explainer_require(Explainer *explainer, Poly poly, int signs);
// Makes the cell keep the polynomial's sign.
void cell_add(Explainer *explainer, Poly poly);
// Drops the leading coefficients that vanish at the sample, and has the cell keep them so.
Poly cell_reduce(Explainer *explainer, Poly poly, int variable);
// For reduced polynomials: the cell keeps the number of their common roots.
void cell_add_pair(Explainer *explainer, Poly left, Poly right, int variable);
// For a reduced polynomial: its roots stay apart, and none appears or escapes.
void cell_add_delineation(Explainer *explainer, Poly poly, int variable);
// Adds the premises that describe the cell. If a projection was refused, the cell is the sample's
// point in the variables of the premises so far.
void cell_describe(Explainer *explainer);
