// The real numbers with two infinities and an infinitesimal: what an infimum can be.
#pragma once

#include "core/numbers/algebraic/real.h"

// Ownership follows the rules of Rational.
typedef struct {
  Real value;
  int infinity; // -1 or 1, and then the rest is 0; or 0
  int epsilon;  // the sign of an infinitesimal that is added
} Extended;

static inline Extended extended_infinity(int sign) {
  return (Extended){.infinity = sign};
}

static inline void extended_set(Extended *result, Extended number) {
  real_set(&result->value, number.value);
  result->infinity = number.infinity;
  result->epsilon = number.epsilon;
}

static inline int extended_compare(Extended left, Extended right) {
  if (left.infinity || right.infinity)
    return left.infinity - right.infinity;
  int order = real_compare(left.value, right.value);
  return order ? order : left.epsilon - right.epsilon;
}

// Whether it is a plain number.
static inline bool extended_is_real(Extended number) {
  return !number.infinity && !number.epsilon;
}
