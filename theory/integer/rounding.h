// Ways to reach integer values without branching. They keep the simplex feasible and add no lemma.
#pragma once

#include "theory/integer/lattice.h"

static inline bool is_fractional(Simplex *simplex, int variable) {
  return simplex_variable(simplex, variable)->is_integer &&
         !delta_is_integer(simplex_value(simplex, variable));
}

// Gives every non-basic integer variable an integer value. Fails if time runs out.
bool round_non_basic(Simplex *simplex);

// Moves a non-basic variable, if that breaks no bound and makes no variable fractional.
bool try_shift(Simplex *simplex, int variable, int64_t distance);

// Shifts one non-basic variable so that this basic one becomes an integer, if that breaks no bound
// and makes no other variable fractional.
void patch(Simplex *simplex, int basic);

// Bromberger and Weidenbach's test: if the bounds hold a whole unit cube of the lattice, its centre
// rounds to a solution. Says whether all values are now integers.
bool cube_test(Simplex *simplex, Lattice *lattice);
