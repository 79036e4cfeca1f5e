// The real root of a `root-obj`, as an interval that holds no other root and can be narrowed.
#pragma once

#include "expansion.h"

// A zeroed one is yet to be isolated.
typedef struct {
  Guard *guard;
  int degree;
  Number *chain;  // Sturm's, in rows of degree + 1 coefficients. The first is the polynomial
  int64_t height; // no coefficient of that has more bits
  Number low, high;
  int sign_above; // of the polynomial, between the root and `high`
  long gain;      // the bits that the next step of narrowing hopes for
  Number point, width, value, other_value;
} Root;

// `term` is an OP_ROOT. Fails unless it names a root of a polynomial in this variable.
void root_isolate(Root *root, Expander *expander, int term, int variable);
// Until the interval is no wider than 2 to the -precision.
void root_narrow(Root *root, long precision);
void root_free(Root *root);
