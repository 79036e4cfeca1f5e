// Numbers `value + delta * d` for an infinitesimal d > 0, by which strict bounds become closed
// ones.
#pragma once

#include "core/numbers/rational.h"

// Ownership follows the rules of Rational.
typedef struct {
  Rational value, delta;
} DeltaRational;

static inline void delta_clear(DeltaRational *number) {
  rational_clear(&number->value);
  rational_clear(&number->delta);
}

static inline void delta_set(DeltaRational *result, const DeltaRational *number) {
  rational_set(&result->value, number->value);
  rational_set(&result->delta, number->delta);
}

static inline int delta_compare(const DeltaRational *left, const DeltaRational *right) {
  int order = rational_compare(left->value, right->value);
  return order ? order : rational_compare(left->delta, right->delta);
}

static inline void delta_add(DeltaRational *result, const DeltaRational *left,
                             const DeltaRational *right) {
  rational_add(&result->value, left->value, right->value);
  rational_add(&result->delta, left->delta, right->delta);
}

static inline void delta_subtract(DeltaRational *result, const DeltaRational *left,
                                  const DeltaRational *right) {
  rational_subtract(&result->value, left->value, right->value);
  rational_subtract(&result->delta, left->delta, right->delta);
}

// result += factor * number
static inline void delta_add_multiple(DeltaRational *result, Rational factor,
                                      const DeltaRational *number) {
  rational_add_product(&result->value, factor, number->value);
  if (!rational_is_zero(number->delta))
    rational_add_product(&result->delta, factor, number->delta);
}

static inline void delta_divide(DeltaRational *number, Rational divisor) {
  rational_divide(&number->value, number->value, divisor);
  if (!rational_is_zero(number->delta))
    rational_divide(&number->delta, number->delta, divisor);
}

static inline bool delta_is_integer(const DeltaRational *number) {
  return rational_is_zero(number->delta) && rational_is_integer(number->value);
}

static inline void delta_floor(Rational *result, const DeltaRational *number) {
  if (rational_is_integer(number->value) && rational_sign(number->delta) < 0)
    rational_subtract(result, number->value, rational_of(1));
  else
    rational_floor(result, number->value);
}
