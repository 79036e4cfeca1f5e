#include "core/numbers/algebraic/operations.h"

#include "core/numbers/algebraic/point.h"

// A model is worth longer steps than a search may take.
enum { EVALUATION_LENIENCE = 16, HIGHEST_IRRATIONAL_POWER = 10000 };

static Budget budget_for_evaluation(void) {
  Budget budget = budget_start((Limits){0});
  budget.lenience = EVALUATION_LENIENCE;
  return budget;
}

// summand + left * right
static bool combine(Real *result, Real summand, Real left, Real right) {
  Budget unlimited = budget_for_evaluation();
  PointPolynomial polynomial = {0};
  point_add_term(&polynomial, rational_of(1), 0);
  point_multiply_term(&polynomial, summand, 1);
  point_add_term(&polynomial, rational_of(1), 0);
  point_multiply_term(&polynomial, left, 1);
  point_multiply_term(&polynomial, right, 1);
  bool computed = point_value(&polynomial, result, &unlimited);
  point_free(&polynomial);
  return computed;
}

bool real_add_product(Real *result, Real left, Real right) {
  if (result->root || left.root || right.root)
    return combine(result, *result, left, right);
  rational_add_product(&result->value, left.value, right.value);
  return true;
}

bool real_multiply(Real *result, Real left, Real right) {
  if (result->root || left.root || right.root)
    return combine(result, (Real){0}, left, right);
  rational_multiply(&result->value, left.value, right.value);
  return true;
}

// The greatest root of `lead * x^degree - constant`.
static bool solve_binomial(Real *result, Real lead, int degree, Real constant) {
  Budget unlimited = budget_for_evaluation();
  PointPolynomial polynomial = {0};
  RealVector roots = {0};
  point_add_term(&polynomial, rational_of(1), degree);
  point_multiply_term(&polynomial, lead, 1);
  point_add_term(&polynomial, rational_of(-1), 0);
  point_multiply_term(&polynomial, constant, 1);
  bool computed = point_roots(&polynomial, &roots, &unlimited);
  if (computed)
    real_set(result, VECTOR_LAST(&roots));
  real_vector_free(&roots);
  point_free(&polynomial);
  return computed;
}

bool real_divide(Real *result, Real left, Real right) {
  if (result->root || left.root || right.root)
    return solve_binomial(result, right, 1, left);
  rational_divide(&result->value, left.value, right.value);
  return true;
}

bool real_root(Real *result, Real number, int64_t degree) {
  if (degree > 1)
    return degree <= HIGHEST_IRRATIONAL_POWER &&
           solve_binomial(result, real_of(rational_of(1)), (int)degree, number);
  real_set(result, number);
  return true;
}

static bool irrational_power(Real *result, Real base, int exponent) {
  Budget unlimited = budget_for_evaluation();
  PointPolynomial polynomial = {0};
  point_add_term(&polynomial, rational_of(1), 0);
  point_multiply_term(&polynomial, base, exponent);
  bool computed = point_value(&polynomial, result, &unlimited);
  point_free(&polynomial);
  return computed;
}

static bool rational_power(Real *result, Rational base, int64_t exponent) {
  if (rational_bits(base) - 1 > RATIONAL_MAXIMUM_BITS / MAX(exponent, 1))
    return false;
  Real power = real_of(rational_of(1));
  for (int bit = 63 - __builtin_clzll((uint64_t)exponent | 1); bit >= 0; bit--) {
    rational_multiply(&power.value, power.value, power.value);
    if (exponent >> bit & 1)
      rational_multiply(&power.value, power.value, base);
  }
  SWAP(*result, power);
  real_clear(&power);
  return true;
}

bool real_power(Real *result, Real base, int64_t exponent) {
  if (exponent == 1) {
    real_set(result, base);
    return true;
  }
  if (!base.root)
    return rational_power(result, base.value, exponent);
  return exponent <= HIGHEST_IRRATIONAL_POWER && irrational_power(result, base, (int)exponent);
}

bool integer_power(Rational *result, Rational base, Rational exponent) {
  assert(rational_is_integer(base) && rational_is_integer(exponent));
  Real power = {0};
  bool is_computed = true;
  if (rational_is(base, 1) || rational_is(base, -1) || rational_is_zero(exponent)) {
    rational_euclidean_mod(&power.value, exponent, rational_of(2));
    power.value = rational_is_zero(power.value) ? rational_of(1) : base;
  } else if (!rational_is_zero(base) && rational_sign(exponent) > 0) {
    is_computed =
        rational_is_word(exponent) && real_power(&power, real_of(base), exponent.numerator);
  }
  SWAP(*result, power.value);
  real_clear(&power);
  return is_computed;
}
