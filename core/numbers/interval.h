// Closed intervals of rationals, for enclosing the values of a polynomial.
#pragma once

#include "core/numbers/rational.h"

typedef enum { LOWER, UPPER } Side;

static inline Side side_opposite(Side side) {
  return side == LOWER ? UPPER : LOWER;
}
// The side of a variable that bounds `side` of its multiple by a number of this sign.
static inline Side side_scaled(Side side, int sign) {
  return sign < 0 ? side_opposite(side) : side;
}
// The direction in which a bound on this side stops a value.
static inline int side_sign(Side side) {
  return side == LOWER ? -1 : 1;
}

// A zeroed interval is the whole line. It owns its ends.
typedef struct {
  Rational end[2]; // by Side
  bool finite[2];
} Interval;

typedef VECTOR(Interval) Intervals;

void intervals_free(Intervals *intervals);
// Leaves the whole line.
void interval_clear(Interval *interval);
void interval_set(Interval *result, const Interval *interval);
void interval_set_point(Interval *result, Rational value);
// Moves an end inward to `value`, and says whether that changed it.
bool interval_tighten(Interval *interval, Side side, Rational value);
void interval_include(Interval *result, const Interval *other);

// result += factor * other
void interval_add_multiple(Interval *result, Rational factor, const Interval *other);
// result *= other ^ exponent. An end that grows very long is given up.
void interval_multiply_power(Interval *result, const Interval *other, int exponent);

// Whether `value` bounds every member on this side.
bool interval_within(const Interval *interval, Side side, Rational value);
// Whether `value` lies outside, beyond this side.
bool interval_excludes(const Interval *interval, Side side, Rational value);
bool interval_is_point(const Interval *interval);
bool interval_is_empty(const Interval *interval);
static inline bool interval_is_finite(const Interval *interval) {
  return interval->finite[LOWER] && interval->finite[UPPER];
}
