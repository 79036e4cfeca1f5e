// A point, whose variables have got their values in some order, and what polynomials do there.
#pragma once

#include "core/cells/polynomials.h"
#include "core/numbers/algebraic/point.h"

typedef struct {
  Polynomials *store;
  RealVector values; // by variable; one that is not assigned keeps its last value as a suggestion
  IntVector levels;  // by variable: its place in that order, or 0 if it is not assigned
  // An operation on algebraic numbers was refused. Results since then are arbitrary.
  bool has_failed;
  PointPolynomial point;
  RationalVector coefficients;
} Sample;

// A polynomial as a function of one variable.
typedef struct {
  RealVector roots; // ascending
  IntVector signs;  // below the first root, between each two, and above the last
} SignTable;

// The store must have all its variables.
void sample_init(Sample *sample, Polynomials *store);
void sample_free(Sample *sample);

// These functions read each variable's value, whether the variable is assigned or not.
int sample_sign(Sample *sample, Poly poly);
// Sets `roots` to those of the polynomial in this variable. A polynomial that is 0 for every value
// of the variable has none.
void sample_roots(Sample *sample, Poly poly, int variable, RealVector *roots);
void sample_sign_table(Sample *sample, Poly poly, int variable, SignTable *table);

// The variable of the polynomial that was assigned last.
int sample_top(const Sample *sample, Poly poly);
