// One cell around the sample, built from the last assigned variable down.
#pragma once

#include "theory/mcsat/explainer.h"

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
