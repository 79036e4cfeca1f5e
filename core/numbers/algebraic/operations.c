#include "core/numbers/algebraic/operations.h"

#include "core/numbers/algebraic/point.h"

// summand + left * right
static bool combine(Real *result, Real summand, Real left, Real right) {
  Budget unlimited = budget_start((Limits){0});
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

// The root of `right * x - left`.
bool real_divide(Real *result, Real left, Real right) {
  if (!result->root && !left.root && !right.root) {
    rational_divide(&result->value, left.value, right.value);
    return true;
  }
  Budget unlimited = budget_start((Limits){0});
  PointPolynomial polynomial = {0};
  RealVector roots = {0};
  point_add_term(&polynomial, rational_of(1), 1);
  point_multiply_term(&polynomial, right, 1);
  point_add_term(&polynomial, rational_of(-1), 0);
  point_multiply_term(&polynomial, left, 1);
  bool computed = point_roots(&polynomial, &roots, &unlimited);
  if (computed)
    real_set(result, roots.items[0]);
  real_vector_free(&roots);
  point_free(&polynomial);
  return computed;
}
