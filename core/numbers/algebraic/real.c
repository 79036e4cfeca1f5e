#include "core/numbers/algebraic/real.h"

#include "core/numbers/flint_numbers.h"

#include <math.h>

void root_free(Root *root) {
  fmpz_poly_clear(root->polynomial);
  interval_clear(&root->interval);
  free(root);
}

void real_vector_clear(RealVector *vector) {
  while (vector->count)
    real_clear(&VECTOR_POP(vector));
}

void real_vector_free(RealVector *vector) {
  real_vector_clear(vector);
  VECTOR_FREE(vector);
}

// Horner's rule on the numerator, which needs no gcd.
int sign_at(const fmpz_poly_t polynomial, Rational point) {
  fmpz numerator = 0, denominator = 0, power = 1, sum = 0;
  rational_get_fmpz_fraction(&numerator, &denominator, point);
  for (slong i = polynomial->length - 1; i >= 0; i--) {
    fmpz_mul(&sum, &sum, &numerator);
    fmpz_addmul(&sum, &power, polynomial->coeffs + i);
    fmpz_mul(&power, &power, &denominator);
  }
  int sign = fmpz_sgn(&sum);
  fmpz_clear(&numerator);
  fmpz_clear(&denominator);
  fmpz_clear(&power);
  fmpz_clear(&sum);
  return sign;
}

// Whether the root lies above the rational.
static bool lies_above(const Root *root, Rational point) {
  if (rational_compare(point, root->interval.end[LOWER]) <= 0)
    return true;
  return rational_compare(point, root->interval.end[UPPER]) < 0 &&
         sign_at(root->polynomial, point) == root->lower_sign;
}

void root_refine(Root *root) {
  Rational middle = {0};
  rational_add(&middle, root->interval.end[LOWER], root->interval.end[UPPER]);
  rational_divide(&middle, middle, rational_of(2));
  rational_set(&root->interval.end[lies_above(root, middle) ? LOWER : UPPER], middle);
  rational_clear(&middle);
}

static int compare_roots(Root *left, Root *right) {
  if (fmpz_poly_equal(left->polynomial, right->polynomial))
    return (left->index > right->index) - (left->index < right->index);
  // Roots of different irreducible polynomials differ, so the intervals come apart.
  for (;; root_refine(left), root_refine(right)) {
    if (rational_compare(left->interval.end[UPPER], right->interval.end[LOWER]) <= 0)
      return -1;
    if (rational_compare(right->interval.end[UPPER], left->interval.end[LOWER]) <= 0)
      return 1;
  }
}

int real_compare_general(Real left, Real right) {
  if (left.root && right.root)
    return compare_roots(left.root, right.root);
  if (left.root)
    return lies_above(left.root, right.value) ? 1 : -1;
  return lies_above(right.root, left.value) ? -1 : 1;
}

void real_floor(Rational *result, Real number) {
  if (!number.root) {
    rational_floor(result, number.value);
    return;
  }
  for (;; root_refine(number.root)) {
    rational_floor(result, number.root->interval.end[UPPER]);
    if (lies_above(number.root, *result))
      return;
    rational_subtract(result, *result, rational_of(1));
    if (lies_above(number.root, *result))
      return;
  }
}

double real_to_double(Real number) {
  if (!number.root)
    return rational_to_double(number.value);
  const Rational *ends = number.root->interval.end;
  while (rational_to_double(ends[UPPER]) - rational_to_double(ends[LOWER]) >
         1e-15 * fabs(rational_to_double(ends[LOWER])))
    root_refine(number.root);
  return rational_to_double(ends[LOWER]);
}

// For 0 <= low < high, by continued fractions. The ends are used up.
static void simplest_positive(Rational *result, Rational *low, Rational *high, bool has_high) {
  RationalVector wholes = {0};
  for (;;) {
    Rational whole = {0};
    rational_floor(&whole, *low);
    rational_add(result, whole, rational_of(1));
    if (!has_high || rational_compare(*result, *high) < 0) {
      rational_clear(&whole);
      break;
    }
    VECTOR_PUSH(&wholes, whole);
    rational_subtract(low, *low, whole);
    rational_subtract(high, *high, whole);
    has_high = !rational_is_zero(*low);
    rational_divide(low, rational_of(1), has_high ? *low : rational_of(1));
    rational_divide(high, rational_of(1), *high);
    SWAP(low, high);
  }
  for (int i = wholes.count - 1; i >= 0; i--) {
    rational_divide(result, rational_of(1), *result);
    rational_add(result, *result, wholes.items[i]);
  }
  rational_vector_free(&wholes);
}

// The end of the number's interval on this side.
static Rational end_of(const Real *number, Side side) {
  return number->root ? number->root->interval.end[side] : number->value;
}

// Between a root and the other limit, a few more halvings leave most of the gap to choose from.
static void separate(const Real *low, const Real *high) {
  for (int spare = 3; spare > 0;) {
    if (low && low->root)
      root_refine(low->root);
    if (high && high->root)
      root_refine(high->root);
    spare -= !low || !high || rational_compare(end_of(low, UPPER), end_of(high, LOWER)) < 0;
  }
}

void real_simplest_between(Rational *result, const Real *low, const Real *high) {
  bool negative = high && real_sign(*high) <= 0;
  rational_clear(result);
  if (!negative && (!low || real_sign(*low) < 0))
    return;
  separate(low, high);
  Rational near = rational_copy(negative ? end_of(high, LOWER) : end_of(low, UPPER)), far = {0};
  const Real *far_limit = negative ? low : high;
  if (far_limit)
    rational_absolute(&far, end_of(far_limit, negative ? UPPER : LOWER));
  rational_absolute(&near, near);
  simplest_positive(result, &near, &far, far_limit);
  if (negative)
    rational_negate(result, *result);
  rational_clear(&near);
  rational_clear(&far);
}
