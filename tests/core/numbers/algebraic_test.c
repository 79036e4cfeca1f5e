// Algebraic numbers against FLINT's count of roots, floating point, and identities.
#include "core/numbers/algebraic/operations.h"
#include "core/numbers/algebraic/point.h"
#include "core/support/random.h"

#include <criterion/criterion.h>
#include <math.h>

static Real square_root(int value) {
  Budget budget = budget_start((Limits){0});
  RealVector roots = {0};
  RationalVector coefficients = {(Rational[]){rational_of(-value), rational_of(0), rational_of(1)},
                                 3, 3};
  cr_assert(real_roots_of_coefficients(&roots, &coefficients, &budget));
  Real root = VECTOR_POP(&roots);
  real_vector_free(&roots);
  return root;
}

static void check_roots(const fmpz_poly_t polynomial, const RealVector *roots, Budget *budget) {
  for (int i = 0; i < roots->count; i++) {
    PointPolynomial value = {0};
    for (int degree = 0; degree < polynomial->length; degree++) {
      point_add_term(&value, rational_of(polynomial->coeffs[degree]), 0);
      point_multiply_term(&value, roots->items[i], degree);
    }
    int sign = 1;
    cr_assert(point_sign(&value, &sign, budget) && sign == 0);
    point_free(&value);
    Real between = {0};
    real_simplest_between(&between.value, i ? &roots->items[i - 1] : NULL, &roots->items[i]);
    cr_assert(real_compare(between, roots->items[i]) < 0 &&
              (!i || real_compare(roots->items[i - 1], between) < 0));
    real_floor(&between.value, roots->items[i]);
    cr_assert_eq(real_to_double(between), floor(real_to_double(roots->items[i])));
    real_clear(&between);
  }
}

Test(algebraic, isolates_every_root_once_even_if_it_is_repeated) {
  Random random = {5};
  Budget budget = budget_start((Limits){0});
  fmpz_poly_t polynomial, square;
  fmpz_poly_init(polynomial);
  fmpz_poly_init(square);
  for (int round = 0; round < 400; round++) {
    fmpz_poly_zero(polynomial);
    for (int degree = random_between(&random, 1, 6); degree >= 0; degree--)
      fmpz_poly_set_coeff_si(polynomial, degree,
                             polynomial->length ? random_between(&random, -9, 9)
                                                : random_between(&random, 1, 9));
    if (!fmpz_poly_is_squarefree(polynomial))
      continue;
    RealVector roots = {0};
    fmpz_poly_sqr(square, polynomial);
    cr_assert(real_roots(&roots, round % 2 ? polynomial : square, &budget));
    cr_assert_eq(roots.count, fmpz_poly_num_real_roots(polynomial), "round %d", round);
    check_roots(polynomial, &roots, &budget);
    real_vector_free(&roots);
  }
  fmpz_poly_clear(polynomial);
  fmpz_poly_clear(square);
}

Test(algebraic, arithmetic_is_exact) {
  for (int a = 2; a < 9; a++) {
    for (int b = 2; b < 9; b++) {
      Real first = square_root(a), second = square_root(b), both = square_root(a * b), result = {0};
      cr_assert(real_multiply(&result, first, second) && real_compare(result, both) == 0);
      cr_assert(real_divide(&result, both, second) && real_compare(result, first) == 0);
      cr_assert(real_add_product(&result, second, both));
      cr_assert_float_eq(real_to_double(result), sqrt(a) * (1 + b), 1e-9);
      real_clear(&first);
      real_clear(&second);
      real_clear(&both);
      real_clear(&result);
    }
  }
}

// (a + b) * (x - 1) at a = sqrt 2 and b = sqrt 8 / 2, which vanishes for all x at a conjugate.
Test(algebraic, finds_roots_where_a_conjugate_makes_the_polynomial_vanish) {
  Budget budget = budget_start((Limits){0});
  Real points[] = {square_root(2), square_root(8)};
  PointPolynomial polynomial = {0};
  RealVector roots = {0};
  for (int i = 0; i < 4; i++) {
    point_add_term(&polynomial, rational_of((int64_t)(i / 2 ? 1 : -1) * (2 - i % 2)), i / 2);
    point_multiply_term(&polynomial, points[i % 2], 1);
  }
  cr_assert(point_roots(&polynomial, &roots, &budget));
  cr_expect(roots.count == 1 && real_compare(roots.items[0], real_of(rational_of(1))) == 0);
  real_vector_free(&roots);
  point_free(&polynomial);
  real_clear(&points[0]);
  real_clear(&points[1]);
}

Test(algebraic, refuses_roots_that_would_take_long_to_refine) {
  Budget budget = budget_start((Limits){0});
  RealVector roots = {0};
  fmpz_poly_t polynomial;
  fmpz_poly_init(polynomial);
  fmpz_poly_set_coeff_si(polynomial, 0, -1);
  fmpz_poly_scalar_mul_2exp(polynomial, polynomial, 20001);
  fmpz_poly_set_coeff_si(polynomial, 2, 1);
  cr_expect_not(real_roots(&roots, polynomial, &budget));
  fmpz_poly_clear(polynomial);
}
