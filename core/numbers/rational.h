// Exact rationals: two machine words while numerator and denominator fit, else a GMP rational.
//
// A zeroed Rational is 0. Every value has one representation: lowest terms, and big only if it does
// not fit. A Rational passed or returned by value is borrowed; one written through a pointer is
// owned, must be valid beforehand and ends with rational_clear. Results may alias operands.
#pragma once

#include "core/support/budget.h"

#include <gmp.h>

typedef struct {
  union {
    int64_t numerator; // never INT64_MIN, so negation is safe
    mpq_ptr big;
  };
  int64_t excess; // the denominator minus 1, or RATIONAL_BIG
} Rational;

typedef VECTOR(Rational) RationalVector;

enum { RATIONAL_BIG = -1 };

// Folding and evaluation refuse to build numbers longer than this.
enum { RATIONAL_MAXIMUM_BITS = 1 << 20 };

static inline Rational rational_of(int64_t value) {
  assert(value != INT64_MIN);
  return (Rational){.numerator = value};
}

static inline bool rational_is_big(Rational value) {
  return value.excess < 0;
}
// Whether the value is an integer that can be read from `numerator`.
static inline bool rational_is_word(Rational value) {
  return value.excess == 0;
}
static inline bool rational_is(Rational value, int64_t word) {
  return value.excess == 0 && value.numerator == word;
}
static inline bool rational_is_zero(Rational value) {
  return value.numerator == 0;
}
static inline bool rational_is_integer(Rational value) {
  return value.excess == 0 || (rational_is_big(value) && mpz_cmp_ui(mpq_denref(value.big), 1) == 0);
}
static inline int rational_sign(Rational value) {
  return rational_is_big(value) ? mpq_sgn(value.big)
                                : (value.numerator > 0) - (value.numerator < 0);
}

// What an operation on a very long number costs beyond a short one, in the ticks of a Budget.
static inline int64_t rational_extra_ticks(Rational value) {
  size_t limbs = rational_is_big(value)
                     ? mpz_size(mpq_numref(value.big)) + mpz_size(mpq_denref(value.big))
                     : 0;
  return limbs > 16 ? 32 * (int64_t)limbs : 0;
}

// Pays for an operation on a very long number, and says whether the budget, if any, has expired.
static inline bool rational_exhausts(Rational value, Budget *budget) {
  int64_t ticks = budget ? rational_extra_ticks(value) : 0;
  if (ticks)
    budget_spend(budget, ticks);
  return ticks && budget_expired(budget);
}

// The general cases of the inline functions below.
void rational_free_big(Rational *value);
void rational_add_general(Rational *result, Rational left, Rational right, bool subtract);
void rational_multiply_general(Rational *result, Rational left, Rational right);
void rational_add_product_general(Rational *result, Rational left, Rational right);
int rational_compare_general(Rational left, Rational right);

void rational_set_mpq(Rational *result, mpq_srcptr value);
void rational_set_mpz(Rational *result, mpz_srcptr value);
void rational_get_mpq(mpq_ptr result, Rational value);
// Neither word may be INT64_MIN, and the denominator is not 0.
void rational_set_fraction(Rational *result, int64_t numerator, int64_t denominator);

// Leaves 0.
static inline void rational_clear(Rational *value) {
  if (rational_is_big(*value))
    rational_free_big(value);
  *value = (Rational){0};
}

static inline void rational_set(Rational *result, Rational value) {
  if (rational_is_big(value)) {
    rational_set_mpq(result, value.big);
    return;
  }
  if (rational_is_big(*result))
    rational_free_big(result);
  *result = value;
}

// The one function whose returned value is owned.
static inline Rational rational_copy(Rational value) {
  Rational copy = {0};
  rational_set(&copy, value);
  return copy;
}

static inline void rational_add(Rational *result, Rational left, Rational right) {
  int64_t sum;
  if ((left.excess | right.excess | result->excess) == 0 &&
      !__builtin_add_overflow(left.numerator, right.numerator, &sum) && sum != INT64_MIN)
    result->numerator = sum;
  else
    rational_add_general(result, left, right, false);
}

static inline void rational_subtract(Rational *result, Rational left, Rational right) {
  int64_t difference;
  if ((left.excess | right.excess | result->excess) == 0 &&
      !__builtin_sub_overflow(left.numerator, right.numerator, &difference) &&
      difference != INT64_MIN)
    result->numerator = difference;
  else
    rational_add_general(result, left, right, true);
}

static inline void rational_multiply(Rational *result, Rational left, Rational right) {
  int64_t product;
  if ((left.excess | right.excess | result->excess) == 0 &&
      !__builtin_mul_overflow(left.numerator, right.numerator, &product) && product != INT64_MIN)
    result->numerator = product;
  else
    rational_multiply_general(result, left, right);
}

// result += left * right
static inline void rational_add_product(Rational *result, Rational left, Rational right) {
  int64_t sum;
  if ((left.excess | right.excess | result->excess) == 0 &&
      !__builtin_mul_overflow(left.numerator, right.numerator, &sum) &&
      !__builtin_add_overflow(sum, result->numerator, &sum) && sum != INT64_MIN)
    result->numerator = sum;
  else
    rational_add_product_general(result, left, right);
}

// -1, 0 or 1.
static inline int rational_compare(Rational left, Rational right) {
  if (left.excess == right.excess && !rational_is_big(left))
    return (left.numerator > right.numerator) - (left.numerator < right.numerator);
  return rational_compare_general(left, right);
}

static inline bool rational_equal(Rational left, Rational right) {
  if (left.excess != right.excess)
    return false;
  return rational_is_big(left) ? mpq_equal(left.big, right.big) : left.numerator == right.numerator;
}

static inline void rational_negate(Rational *result, Rational value) {
  rational_set(result, value);
  if (rational_is_big(value))
    mpq_neg(result->big, result->big);
  else
    result->numerator = -result->numerator;
}

// A sum of products that is not reduced after each step, which saves most of the gcds. Initialise
// with `{.denominator = 1}`.
typedef struct {
  int64_t numerator, denominator;
  Rational rest; // the products that did not fit into that fraction
} RationalSum;

void rational_sum_add_general(RationalSum *sum, Rational left, Rational right);
// sum += left * right
static inline void rational_sum_add(RationalSum *sum, Rational left, Rational right) {
  if (!rational_is_zero(right))
    rational_sum_add_general(sum, left, right);
}
// Moves the value of the sum into `result`.
void rational_sum_finish(RationalSum *sum, Rational *result);

void rational_divide(Rational *result, Rational left, Rational right);
void rational_absolute(Rational *result, Rational value);
void rational_floor(Rational *result, Rational value);
void rational_ceiling(Rational *result, Rational value);
// The nearest integer; halves go up.
void rational_round(Rational *result, Rational value);
// value - floor(value)
void rational_fraction(Rational *result, Rational value);
void rational_denominator(Rational *result, Rational value);
// The largest rational of which both are integer multiples; gcd(0, x) is |x|.
void rational_gcd(Rational *result, Rational left, Rational right);
// SMT-LIB's div and mod: left = right * div + mod and 0 <= mod < |right|.
void rational_euclidean_div(Rational *result, Rational left, Rational right);
void rational_euclidean_mod(Rational *result, Rational left, Rational right);

// The length of the longer of numerator and denominator.
int64_t rational_bits(Rational value);
double rational_to_double(Rational value);
uint32_t rational_hash(Rational value);

// Clears the elements too.
void rational_vector_free(RationalVector *vector);

static inline uint64_t word_gcd(uint64_t left, uint64_t right) {
  if (left == 0 || right == 0)
    return left | right;
  if (left == 1 || right == 1)
    return 1;
  int shared = __builtin_ctzll(left | right);
  left >>= __builtin_ctzll(left);
  do {
    right >>= __builtin_ctzll(right);
    uint64_t smaller = MIN(left, right);
    right = MAX(left, right) - smaller;
    left = smaller;
  } while (right != 0 && left != 1);
  return left << shared;
}
