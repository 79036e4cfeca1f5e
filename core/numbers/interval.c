#include "core/numbers/interval.h"

enum { LONGEST_END_BITS = 4096 };

static void drop_end(Interval *interval, Side side) {
  rational_clear(&interval->end[side]);
  interval->finite[side] = false;
}

void interval_clear(Interval *interval) {
  drop_end(interval, LOWER);
  drop_end(interval, UPPER);
}

void intervals_free(Intervals *intervals) {
  FOR_EACH (interval, intervals)
    interval_clear(interval);
  VECTOR_FREE(intervals);
}

void interval_set(Interval *result, const Interval *interval) {
  for (Side side = LOWER; side <= UPPER; side++) {
    rational_set(&result->end[side], interval->end[side]);
    result->finite[side] = interval->finite[side];
  }
}

void interval_set_point(Interval *result, Rational value) {
  interval_set(result, &(Interval){{value, value}, {true, true}});
}

bool interval_within(const Interval *interval, Side side, Rational value) {
  return interval->finite[side] && rational_compare(interval->end[side], value) != side_sign(side);
}

bool interval_excludes(const Interval *interval, Side side, Rational value) {
  return interval->finite[side] && rational_compare(value, interval->end[side]) == side_sign(side);
}

bool interval_is_point(const Interval *interval) {
  return interval_is_finite(interval) && rational_equal(interval->end[LOWER], interval->end[UPPER]);
}

bool interval_is_empty(const Interval *interval) {
  return interval->finite[LOWER] && interval_excludes(interval, UPPER, interval->end[LOWER]);
}

bool interval_tighten(Interval *interval, Side side, Rational value) {
  if (interval_within(interval, side, value))
    return false;
  rational_set(&interval->end[side], value);
  interval->finite[side] = true;
  return true;
}

void interval_include(Interval *result, const Interval *other) {
  for (Side side = LOWER; side <= UPPER; side++) {
    if (!other->finite[side])
      drop_end(result, side);
    else if (interval_excludes(result, side, other->end[side]))
      rational_set(&result->end[side], other->end[side]);
  }
}

void interval_add_multiple(Interval *result, Rational factor, const Interval *other) {
  if (rational_is_zero(factor))
    return;
  for (Side side = LOWER; side <= UPPER; side++) {
    Side source = side_scaled(side, rational_sign(factor));
    if (!other->finite[source])
      drop_end(result, side);
    else if (result->finite[side])
      rational_add_product(&result->end[side], factor, other->end[source]);
  }
}

static int end_sign(const Interval *interval, Side side) {
  return interval->finite[side] ? rational_sign(interval->end[side]) : side_sign(side);
}

// The hull of the four corners, where zero times infinity is zero.
static void multiply(Interval *result, const Interval *other) {
  Interval hull = {0}, corner = {0};
  bool unbounded[2] = {false, false}, has_corner = false;
  for (Side mine = LOWER; mine <= UPPER; mine++) {
    for (Side theirs = LOWER; theirs <= UPPER; theirs++) {
      int sign = end_sign(result, mine) * end_sign(other, theirs);
      if (sign != 0 && !(result->finite[mine] && other->finite[theirs])) {
        unbounded[sign > 0 ? UPPER : LOWER] = true;
        continue;
      }
      rational_multiply(&corner.end[LOWER], result->end[mine], other->end[theirs]);
      interval_set_point(&corner, corner.end[LOWER]);
      (has_corner ? interval_include : interval_set)(&hull, &corner);
      has_corner = true;
    }
  }
  for (Side side = LOWER; side <= UPPER; side++)
    if (unbounded[side] || rational_bits(hull.end[side]) > LONGEST_END_BITS)
      drop_end(&hull, side);
  SWAP(*result, hull);
  interval_clear(&hull);
  interval_clear(&corner);
}

static void set_absolute(Interval *result, const Interval *interval) {
  Interval mirrored = {0};
  interval_set_point(&mirrored, rational_of(0));
  interval_add_multiple(&mirrored, rational_of(-1), interval);
  interval_set(result, end_sign(interval, UPPER) <= 0 ? &mirrored : interval);
  if (end_sign(result, LOWER) < 0) {
    interval_include(result, &mirrored);
    interval_tighten(result, LOWER, rational_of(0));
  }
  interval_clear(&mirrored);
}

void interval_multiply_power(Interval *result, const Interval *other, int exponent) {
  assert(exponent >= 1);
  if (exponent > 1) {
    Interval magnitude = {0};
    set_absolute(&magnitude, other);
    for (int i = exponent % 2; i < exponent; i++)
      multiply(result, &magnitude);
    interval_clear(&magnitude);
  }
  if (exponent % 2)
    multiply(result, other);
}
