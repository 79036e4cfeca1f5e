// A polynomial at an algebraic point: its sign, its value, or its roots in one free variable.
//
// Intervals settle most questions. The rest go to resultants with the roots' own polynomials, whose
// degrees multiply; a function fails if their product is too high or the budget expires.
#pragma once

#include "core/numbers/algebraic/real.h"

enum { MOST_ROOTS = 8 };

typedef struct {
  Rational coefficient;
  int degree;                // in the free variable
  int exponents[MOST_ROOTS]; // by place in `roots`
} PointTerm;

// A zeroed one is 0. It borrows its roots.
typedef struct {
  VECTOR(PointTerm) terms;
  Root *roots[MOST_ROOTS];
  int root_count;
  bool has_too_many_roots;
} PointPolynomial;

// Leaves 0, keeping the storage.
void point_clear(PointPolynomial *polynomial);
void point_free(PointPolynomial *polynomial);

// Appends the term `coefficient * free ^ degree`.
void point_add_term(PointPolynomial *polynomial, Rational coefficient, int degree);
// Multiplies the last term by a power.
void point_multiply_term(PointPolynomial *polynomial, Real base, int exponent);

// For a polynomial without the free variable.
bool point_sign(const PointPolynomial *polynomial, int *sign, Budget *budget);
bool point_value(const PointPolynomial *polynomial, Real *value, Budget *budget);
// As real_roots, for one that is not 0 for every value of the free variable.
bool point_roots(const PointPolynomial *polynomial, RealVector *roots, Budget *budget);
