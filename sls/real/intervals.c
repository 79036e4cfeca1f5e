#include "sls/real/intervals.h"

void thresholds_clear(Thresholds *thresholds) {
  while (thresholds->count)
    rational_clear(&VECTOR_POP(thresholds).value);
}

static bool lies_beyond(Rational value, const Threshold *threshold) {
  return rational_compare(value, threshold->value) == side_sign(threshold->side);
}

void thresholds_unite(Thresholds *thresholds, Threshold threshold) {
  for (int i = thresholds->count - 1; i >= 0 && thresholds->items[i].clause == threshold.clause;
       i--) {
    Threshold *known = &thresholds->items[i];
    if (known->variable != threshold.variable || known->side != threshold.side)
      continue;
    if (!lies_beyond(threshold.value, known))
      rational_set(&known->value, threshold.value);
    return;
  }
  threshold.value = rational_copy(threshold.value);
  VECTOR_PUSH(thresholds, threshold);
}

const Rational *thresholds_next(const Thresholds *thresholds, const Threshold *start) {
  const Threshold *next = NULL;
  FOR_EACH (other, thresholds)
    if (other->variable == start->variable && other->side == start->side &&
        lies_beyond(other->value, start) && (!next || !lies_beyond(other->value, next)))
      next = other;
  return next ? &next->value : NULL;
}

// a/b and c/d give (a + c) / (b + d).
static void mediant(Rational *result, Rational left, Rational right) {
  Rational first = {0}, second = {0};
  rational_denominator(&first, left);
  rational_denominator(&second, right);
  rational_multiply(result, left, first);
  rational_add_product(result, right, second);
  rational_add(&first, first, second);
  rational_divide(result, *result, first);
  rational_clear(&first);
  rational_clear(&second);
}

int interval_candidates(const Threshold *start, const Rational *end,
                        Rational values[CANDIDATE_KINDS]) {
  rational_set(&values[0], start->value);
  (start->side == UPPER ? rational_floor : rational_ceiling)(&values[1], start->value);
  rational_add(&values[1], values[1], rational_of(side_sign(start->side)));
  if (!end)
    return 2;
  if (rational_compare(*end, values[1]) != side_sign(start->side))
    mediant(&values[1], start->value, *end);
  rational_add(&values[2], start->value, *end);
  rational_divide(&values[2], values[2], rational_of(2));
  return 3;
}

int compare_simplicity(Rational left, Rational right) {
  assert(!rational_is_big(left) && !rational_is_big(right));
  if (left.excess != right.excess)
    return left.excess < right.excess ? -1 : 1;
  return (llabs(left.numerator) > llabs(right.numerator)) -
         (llabs(left.numerator) < llabs(right.numerator));
}
