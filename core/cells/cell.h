// Builds one cylindrical cell around a sample, on which some polynomials keep their signs
// (Jovanovic and de Moura). It projects from the variable that was assigned last down to the first.
// Above each point of the cell in the earlier variables, the cell has a point.
//
// The projection is Collins's, cut short by the sample: coefficients and principal subresultant
// coefficients are taken until one does not vanish there. It needs only constant signs, so a
// polynomial that vanishes identically is no special case.
#pragma once

#include "core/cells/sample.h"

// Initialise the first three fields.
typedef struct {
  Sample *sample;
  // Gets the conditions that describe the cell. With a `root_index`, which counts from 1, the signs
  // are those of the variable less that root of the polynomial.
  void (*require)(void *client, Condition condition, int variable, int root_index);
  void *client;
  // Up to this level of the sample, no condition names a root. The signs of derivatives say as much
  // (Thom's lemma), but make the cell smaller.
  int last_plain_level;
  bool is_too_large; // a projection was refused, so the conditions are incomplete
  IntVector pending; // irreducible polynomials that must keep their sign on the cell
  IntVector stamps;  // by polynomial: the last cell that took it
  int stamp;
  IntVector layer; // those of `pending` in the variable at hand
  RealVector roots;
} CylindricalCell;

// Starts a cell without requirements.
void cell_begin(CylindricalCell *cell);
void cell_free(CylindricalCell *cell);

// Requires that the polynomial has the same sign throughout the cell.
void cell_add(CylindricalCell *cell, Poly poly);
// Returns the polynomial without the leading coefficients that vanish at the sample, and requires
// that those vanish throughout the cell.
Poly cell_reduce(CylindricalCell *cell, Poly poly, int variable);
// Requires that two reduced polynomials have the same number of common roots throughout the cell.
void cell_add_pair(CylindricalCell *cell, Poly left, Poly right, int variable);
// Requires that a reduced polynomial is delineable on the cell: its roots stay apart, and none
// appears or escapes.
void cell_add_delineation(CylindricalCell *cell, Poly poly, int variable);

// Gives the conditions of the cell. They are worthless if the sample has failed.
void cell_describe(CylindricalCell *cell);
// Gives the conditions under which a variable has its value in the sample.
void cell_describe_value(CylindricalCell *cell, int variable);
