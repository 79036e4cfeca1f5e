// Lemmas that hold for integers and exclude the current fractional values. Each function says
// whether it added any.
#pragma once

#include "theory/arithmetic/lra_solver.h"
#include "theory/integer/lattice.h"

// The gcd test: in a row of integer variables, the gcd of the coefficients of those that are not
// fixed must divide the sum of the fixed ones.
bool gcd_test(LraSolver *lra, int basic);

// Gomory's mixed-integer cut from the row of a fractional variable.
bool gomory_cut(LraSolver *lra, int basic);

// Solves the equations of all fixed integer variables in a fresh lattice; a conflict if they have
// no integer solution.
bool diophantine_conflict(LraSolver *lra, Lattice *lattice);

// Moves bounds inward to values that their variable can take on the lattice of the equations.
bool tighten_bounds(LraSolver *lra, Lattice *lattice);
