// Linear combinations of numbered things, with rational coefficients.
#pragma once

#include "core/numbers/rational.h"

enum { NO_VARIABLE = -1 };

typedef struct {
  Rational coefficient;
  int variable;
} Summand;

// Owns its coefficients. It is normal when the variables ascend strictly and no coefficient is 0.
typedef VECTOR(Summand) Linear;

// Leaves it empty, keeping the storage.
void linear_clear(Linear *linear);
void linear_free(Linear *linear);

// These append; linear_normalise collects like terms afterwards.
void linear_add(Linear *linear, Rational coefficient, int variable);
void linear_add_product(Linear *linear, Rational left, Rational right, int variable);
void linear_add_multiple(Linear *linear, Rational factor, const Linear *other);
void linear_normalise(Linear *linear);

// Divides a normal, non-empty combination by the `divisor` that leaves coprime integers, the first
// of them positive.
// It stops halfway and fails if long numbers exhaust the budget, which may be NULL.
bool linear_make_primitive_within(Linear *linear, Rational *divisor, Budget *budget);
static inline void linear_make_primitive(Linear *linear, Rational *divisor) {
  linear_make_primitive_within(linear, divisor, NULL);
}

void linear_negate(Linear *linear);
// Returns the borrowed coefficient that a variable has in a normal combination, or 0.
Rational linear_coefficient(const Linear *linear, int variable);
// Adds the multiple of `pivot` that removes one of its variables from `linear`. Both are normal.
void linear_eliminate(Linear *linear, const Linear *pivot, int variable);

uint32_t linear_hash(const Linear *linear);
bool linear_equal(const Linear *left, const Linear *right);
// `values` is indexed by variable.
void linear_evaluate(const Linear *linear, const Rational *values, Rational *result);
