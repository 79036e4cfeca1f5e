// Builds one cylindrical cell around the sample, which is the present values of the variables. It
// projects from the variable that was assigned last down to the first.
#pragma once

#include "theory/mcsat/explainer.h"

// Requires that the polynomial has the same sign throughout the cell.
void cell_add(Explainer *explainer, Poly poly);
// Returns the polynomial without the leading coefficients that vanish at the sample, and requires
// that those vanish throughout the cell.
Poly cell_reduce(Explainer *explainer, Poly poly, int variable);
// Requires that two reduced polynomials have the same number of common roots throughout the cell.
void cell_add_pair(Explainer *explainer, Poly left, Poly right, int variable);
// Requires that a reduced polynomial is delineable on the cell: its roots stay apart, and none
// appears or escapes.
void cell_add_delineation(Explainer *explainer, Poly poly, int variable);
// Adds the premises that describe the cell. If a projection was refused, the cell is the sample's
// point in the variables of the premises so far.
void cell_describe(Explainer *explainer);
