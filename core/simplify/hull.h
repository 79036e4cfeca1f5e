// What several systems of equations have in common: the forms that each of them fixes, at values
// that may differ (Karr's join of affine spaces, by Zassenhaus's intersection).
#pragma once

#include "core/terms/polynomial.h"

enum { MOST_HULL_CASES = 64, MOST_HULL_MONOMIALS = 48 };

// A zeroed one has no case yet.
typedef struct {
  IntVector monomials; // by coordinate
  VECTOR(Linear) rows; // independent; each has a form, and after it the values in the cases
  int case_count;
} Hull;

void hull_free(Hull *hull);
// Takes in the next case, a list of normal equations. Says whether any form is left. It leaves out
// all but the first dozen equations, and those with too many monomials or long numbers.
bool hull_add_case(Hull *hull, const Terms *terms, const IntVector *equations);
// Returns the form of a row, and sets its value in each case, borrowed.
Term hull_read(const Hull *hull, Terms *terms, int row, Rational values[MOST_HULL_CASES]);
