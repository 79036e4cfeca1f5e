// Exact real algebraic numbers: a rational, or a root of an irreducible polynomial.
//
// Ownership follows the rules of Rational, and a zeroed Real is 0. Copies share their root, whose
// interval shrinks as comparisons need it.
#pragma once

#include "core/numbers/interval.h"
#include "core/support/budget.h"

#include <flint/fmpz_poly.h>

typedef struct {
  int references;
  fmpz_poly_t polynomial; // irreducible, primitive, of degree 2 or more, with a positive lead
  int index;              // among its real roots, ascending from 1
  Interval interval;      // finite; holds no other root
  int lower_sign;         // of the polynomial at the lower end
} Root;

typedef struct {
  Rational value; // unless there is a root
  Root *root;
} Real;

typedef VECTOR(Real) RealVector;

void root_free(Root *root);
// Halves the interval.
void root_refine(Root *root);
static inline int root_degree(const Root *root) {
  return (int)fmpz_poly_degree(root->polynomial);
}

static inline Real real_of(Rational value) {
  return (Real){value, NULL};
}
static inline bool real_is_zero(Real number) {
  return !number.root && rational_is_zero(number.value);
}

static inline void real_clear(Real *number) {
  rational_clear(&number->value);
  if (number->root && --number->root->references == 0)
    root_free(number->root);
  number->root = NULL;
}

static inline Real real_copy(Real number) {
  if (number.root)
    number.root->references++;
  return (Real){rational_copy(number.value), number.root};
}

static inline void real_set(Real *result, Real number) {
  Real copy = real_copy(number);
  real_clear(result);
  *result = copy;
}

// Clears the elements and keeps the storage.
void real_vector_clear(RealVector *vector);
void real_vector_free(RealVector *vector);

int real_compare_general(Real left, Real right);
// -1, 0 or 1.
static inline int real_compare(Real left, Real right) {
  return left.root || right.root ? real_compare_general(left, right)
                                 : rational_compare(left.value, right.value);
}
static inline int real_sign(Real number) {
  return real_compare(number, real_of(rational_of(0)));
}

// A number with a root is irrational, so it equals none without.
static inline uint32_t real_hash(Real number) {
  return number.root ? (uint32_t)number.root->index : rational_hash(number.value);
}

void real_floor(Rational *result, Real number);
double real_to_double(Real number);
// A rational strictly between two numbers, with a small denominator and near to 0. NULL
// stands for no limit on that side.
void real_simplest_between(Rational *result, const Real *low, const Real *high);

// For qsort.
int compare_reals(const void *left, const void *right);

// Fills an empty vector with the distinct real roots, ascending. Fails, leaving it empty, if the
// polynomial is too large or the budget expires.
bool real_roots(RealVector *roots, const fmpz_poly_t polynomial, Budget *budget);
// The same for coefficients by degree, of which the last is not 0.
bool real_roots_of_coefficients(RealVector *roots, const RationalVector *coefficients,
                                Budget *budget);
// The sign of a polynomial at a rational.
int sign_at(const fmpz_poly_t polynomial, Rational point);
