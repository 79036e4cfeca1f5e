// Slow self-checks for assertions. They go back to the definitions and trust no row.
#pragma once

#include "theory/simplex/simplex.h"

// Checks that the rows follow from the definitions, that rows and columns agree, and that the
// values satisfy the definitions and the checked bounds.
bool simplex_is_consistent(const Simplex *simplex);

// Checks a Farkas certificate: the sum of factor * variable is constant, and the bounds, upper ones
// for positive factors and lower ones for negative, keep it below that constant.
bool simplex_sum_refutes(const Simplex *simplex, const Linear *sum);

// The same for a row whose basic variable breaks this bound.
bool simplex_row_refutes(const Simplex *simplex, const Row *row, Side broken);
