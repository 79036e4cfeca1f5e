#include "core/numbers/algebraic/guess.h"

#include "core/numbers/flint_numbers.h"

#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>

enum {
  HIGHEST_DEGREE = 8,
  LEAST_BITS_PER_COEFFICIENT = 4,
  MOST_BITS = 2000,
  TICKS_PER_CELL = 2000
};

// A polynomial with small coefficients whose value at the point is about 1 / precision.
static void find_relation(fmpz_poly_t relation, int degree, Rational point, Rational precision) {
  fmpz_mat_t basis;
  fmpz_lll_t settings;
  Rational power = rational_copy(precision), rounded = {0};
  fmpz_mat_init(basis, degree + 1, degree + 2);
  for (int i = 0; i <= degree; i++) {
    fmpz_one(fmpz_mat_entry(basis, i, i));
    rational_round(&rounded, power);
    rational_get_fmpz(fmpz_mat_entry(basis, i, degree + 1), rounded);
    rational_multiply(&power, power, point);
  }
  fmpz_lll_context_init_default(settings);
  fmpz_lll(basis, NULL, settings);
  for (int i = 0; i <= degree; i++)
    fmpz_poly_set_coeff_fmpz(relation, i, fmpz_mat_entry(basis, 0, i));
  fmpz_mat_clear(basis);
  rational_clear(&power);
  rational_clear(&rounded);
}

static bool find_root_between(Real *result, const fmpz_poly_t polynomial, Rational low,
                              Rational high, Budget *budget) {
  RealVector roots = {0};
  bool found = false;
  real_roots(&roots, polynomial, budget);
  FOR_EACH (root, &roots) {
    if (real_compare(real_of(low), *root) >= 0 || real_compare(*root, real_of(high)) >= 0)
      continue;
    real_set(result, *root);
    found = true;
  }
  real_vector_free(&roots);
  return found;
}

bool real_guess_between(Real *result, Rational low, Rational high, Budget *budget) {
  Rational precision = {0};
  rational_subtract(&precision, high, low);
  rational_divide(&precision, rational_of(1), precision);
  rational_floor(&precision, precision);
  int64_t bits = rational_bits(precision);
  bool found = false;
  fmpz_poly_t relation;
  fmpz_poly_init(relation);
  for (int degree = 2;
       !found && degree <= MIN(HIGHEST_DEGREE, bits / LEAST_BITS_PER_COEFFICIENT - 1) &&
       bits < MOST_BITS;
       degree++) {
    find_relation(relation, degree, low, precision);
    budget_spend(budget, (int64_t)TICKS_PER_CELL * degree * degree);
    found = relation->length > 1 &&
            4 * labs(fmpz_poly_max_bits(relation)) * (degree + 1) <= 3 * bits &&
            find_root_between(result, relation, low, high, budget);
  }
  fmpz_poly_clear(relation);
  rational_clear(&precision);
  return found;
}
