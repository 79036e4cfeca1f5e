#include "core/cells/sample.h"

enum { NO_FREE_VARIABLE = -1, LONGEST_VALUE_BITS = 30000 };

void sample_init(Sample *sample, Polynomials *store) {
  *sample = (Sample){.store = store};
  VECTOR_EXTEND(&sample->values, store->is_integer.count);
  VECTOR_EXTEND(&sample->levels, store->is_integer.count);
}

void sample_free(Sample *sample) {
  real_vector_free(&sample->values);
  VECTOR_FREE(&sample->levels);
  point_free(&sample->point);
  rational_vector_free(&sample->coefficients);
}

int sample_top(const Sample *sample, Poly poly) {
  const IntVector *variables = &poly_stored(sample->store, poly)->variables;
  int top = variables->items[0];
  FOR_EACH (variable, variables)
    top = sample->levels.items[*variable] > sample->levels.items[top] ? *variable : top;
  return top;
}

static bool is_rational(const Sample *sample, Poly poly, int free_variable) {
  FOR_EACH (variable, &poly_stored(sample->store, poly)->variables)
    if (sample->values.items[*variable].root && *variable != free_variable)
      return false;
  return true;
}

static inline void multiply_power(Sample *sample, Rational *product, Power power) {
  for (int i = 0; i < power.exponent && !sample->has_failed; i++) {
    rational_multiply(product, *product, sample->values.items[power.variable].value);
    if (rational_is_word(*product))
      continue;
    int64_t bits = rational_is_big(*product) ? rational_bits(*product) : 0;
    budget_spend(sample->store->budget, bits ? 50 + bits * (8 + bits / 512) / 16 : 5);
    sample->has_failed = bits > LONGEST_VALUE_BITS;
  }
}

// Fills `coefficients` from rational values, without zeros at the top, and returns the degree.
static int restrict_to(Sample *sample, Poly poly, int free_variable) {
  RationalVector *coefficients = &sample->coefficients;
  const Linear *sum = &poly_stored(sample->store, poly)->sum;
  Rational product = {0};
  while (coefficients->count)
    rational_clear(&VECTOR_POP(coefficients));
  FOR_EACH (summand, sum) {
    Powers powers = monomial_powers(sample->store, summand->variable);
    int degree = 0;
    rational_set(&product, summand->coefficient);
    for (int i = 0; i < powers.count && !rational_is_zero(product); i++)
      if (powers.items[i].variable == free_variable)
        degree = powers.items[i].exponent;
      else
        multiply_power(sample, &product, powers.items[i]);
    while (coefficients->count <= degree)
      VECTOR_PUSH(coefficients, (Rational){0});
    (poly > 0 ? rational_add : rational_subtract)(&coefficients->items[degree],
                                                  coefficients->items[degree], product);
  }
  rational_clear(&product);
  budget_spend(sample->store->budget, 3 + 2 * (int64_t)sum->count);
  while (coefficients->count && rational_is_zero(VECTOR_LAST(coefficients)))
    coefficients->count--;
  return coefficients->count - 1;
}

// Fails the sample if a rational part grows too long.
static bool load_point(Sample *sample, Poly poly, int free_variable) {
  point_clear(&sample->point);
  FOR_EACH (summand, &poly_stored(sample->store, poly)->sum) {
    Powers powers = monomial_powers(sample->store, summand->variable);
    point_add_term(&sample->point, summand->coefficient,
                   monomial_exponent(sample->store, summand->variable, free_variable));
    FOR_EACH (power, &powers) {
      if (power->variable == free_variable)
        continue;
      if (sample->values.items[power->variable].root)
        point_multiply_term(&sample->point, sample->values.items[power->variable], power->exponent);
      else
        multiply_power(sample, &VECTOR_LAST(&sample->point.terms).coefficient, *power);
    }
  }
  return !sample->has_failed;
}

int sample_sign(Sample *sample, Poly poly) {
  if (poly_is_constant(poly) || sample->has_failed)
    return poly_handle_sign(poly);
  if (is_rational(sample, poly, NO_FREE_VARIABLE))
    return restrict_to(sample, poly, NO_FREE_VARIABLE) < 0
               ? 0
               : rational_sign(sample->coefficients.items[0]);
  int sign = 0;
  sample->has_failed = !load_point(sample, poly, NO_FREE_VARIABLE) ||
                       !point_sign(&sample->point, &sign, sample->store->budget);
  return poly_handle_sign(poly) * sign;
}

// Returns the sign for large values of the variable.
static int find_roots(Sample *sample, Poly poly, int variable, RealVector *roots) {
  real_vector_clear(roots);
  if (is_rational(sample, poly, variable)) {
    int degree = restrict_to(sample, poly, variable);
    if (degree > 0)
      sample->has_failed |=
          !real_roots_of_coefficients(roots, &sample->coefficients, sample->store->budget);
    return degree < 0 ? 0 : rational_sign(VECTOR_LAST(&sample->coefficients));
  }
  int degree = poly_degree(sample->store, poly, variable), sign = 0;
  while (degree >= 0 &&
         !(sign = sample_sign(sample, poly_coefficient(sample->store, poly, variable, degree))))
    degree--;
  if (degree > 0 && !sample->has_failed) {
    Poly reduced = poly_reductum(sample->store, poly, variable, degree + 1);
    sample->has_failed = !load_point(sample, reduced, variable) ||
                         !point_roots(&sample->point, roots, sample->store->budget);
  }
  return sign;
}

void sample_roots(Sample *sample, Poly poly, int variable, RealVector *roots) {
  find_roots(sample, poly, variable, roots);
}

void sample_sign_table(Sample *sample, Poly poly, int variable, SignTable *table) {
  const RealVector *roots = &table->roots;
  int last_sign = find_roots(sample, poly, variable, &table->roots);
  bool is_linear = is_rational(sample, poly, variable) && sample->coefficients.count == 2;
  table->signs.count = 0;
  for (int i = 0; i < roots->count && !is_linear; i++) {
    Real between = {0};
    real_simplest_between(&between.value, i ? &roots->items[i - 1] : NULL, &roots->items[i]);
    SWAP(between, sample->values.items[variable]);
    VECTOR_PUSH(&table->signs, sample_sign(sample, poly));
    SWAP(between, sample->values.items[variable]);
    real_clear(&between);
  }
  if (is_linear)
    VECTOR_PUSH(&table->signs, -last_sign);
  VECTOR_PUSH(&table->signs, last_sign);
}
