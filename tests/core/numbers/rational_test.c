#include "core/numbers/rational.h"
#include "core/support/random.h"

#include <criterion/criterion.h>

// Near a power of two at which some machine type ends.
static void random_integer(mpz_t result, Random *random) {
  static const int powers[] = {0, 0, 3, 31, 32, 62, 63, 64, 130};
  mpz_set_si(result, random_below(random, 2) ? 1 : -1);
  mpz_mul_2exp(result, result, (mp_bitcnt_t)powers[random_below(random, COUNT_OF(powers))]);
  mpz_sub_ui(result, result, (unsigned long)random_below(random, 3));
}

static Rational random_rational(mpq_t copy, Random *random) {
  random_integer(mpq_numref(copy), random);
  random_integer(mpq_denref(copy), random);
  if (mpz_sgn(mpq_denref(copy)) == 0 || random_below(random, 2))
    mpz_set_ui(mpq_denref(copy), 1);
  mpq_canonicalize(copy);
  Rational value = {0};
  rational_set_mpq(&value, copy);
  return value;
}

// Equality of the representation, which also shows that it is canonical.
static bool matches(Rational value, mpq_t expected) {
  Rational wanted = {0};
  rational_set_mpq(&wanted, expected);
  mpq_t back;
  mpq_init(back);
  rational_get_mpq(back, value);
  bool equal = mpq_equal(back, expected) && rational_equal(value, wanted) &&
               rational_hash(value) == rational_hash(wanted);
  mpq_clear(back);
  rational_clear(&wanted);
  return equal;
}

static void exact_floor(mpq_ptr result, mpq_srcptr value) {
  mpz_fdiv_q(mpq_numref(result), mpq_numref(value), mpq_denref(value));
  mpz_set_ui(mpq_denref(result), 1);
}

static void exact_div(mpq_ptr result, mpq_srcptr left, mpq_srcptr right) {
  mpq_abs(result, right);
  mpq_div(result, left, result);
  exact_floor(result, result);
  if (mpq_sgn(right) < 0)
    mpq_neg(result, result);
}

static void exact_mod(mpq_ptr result, mpq_srcptr left, mpq_srcptr right) {
  exact_div(result, left, right);
  mpq_mul(result, result, right);
  mpq_sub(result, left, result);
}

static void exact_add_product(mpq_ptr result, mpq_srcptr left, mpq_srcptr right) {
  mpq_mul(result, left, right);
  mpq_add(result, result, left);
}

Test(rational, agrees_with_gmp_when_the_result_is_an_operand) {
  static const struct {
    void (*ours)(Rational *, Rational, Rational);
    void (*exact)(mpq_ptr, mpq_srcptr, mpq_srcptr);
  } operations[] = {{rational_add, mpq_add},
                    {rational_subtract, mpq_sub},
                    {rational_multiply, mpq_mul},
                    {rational_add_product, exact_add_product},
                    {rational_divide, mpq_div},
                    {rational_euclidean_div, exact_div},
                    {rational_euclidean_mod, exact_mod}};
  Random random = {1};
  mpq_t a, b, expected;
  mpq_inits(a, b, expected, NULL);
  for (int round = 0; round < 50000; round++) {
    Rational left = random_rational(a, &random), right = random_rational(b, &random);
    int order = mpq_cmp(a, b),
        chosen = random_below(&random, rational_is_zero(right) ? 4 : COUNT_OF(operations));
    cr_assert_eq(rational_compare(left, right), (order > 0) - (order < 0));
    operations[chosen].ours(&left, left, right);
    operations[chosen].exact(expected, a, b);
    cr_assert(matches(left, expected), "round %d, operation %d", round, chosen);
    rational_floor(&right, right);
    exact_floor(expected, b);
    cr_assert(matches(right, expected), "round %d", round);
    rational_clear(&left);
    rational_clear(&right);
  }
  mpq_clears(a, b, expected, NULL);
}

Test(rational, a_sum_of_products_agrees_with_gmp) {
  Random random = {1};
  mpq_t expected, copies[2];
  mpq_inits(expected, copies[0], copies[1], NULL);
  for (int round = 0; round < 20000; round++) {
    RationalSum sum = {.denominator = 1};
    mpq_set_ui(expected, 0, 1);
    for (int count = random_below(&random, 6); count > 0; count--) {
      Rational left = random_rational(copies[0], &random);
      Rational right = random_rational(copies[1], &random);
      rational_sum_add(&sum, left, right);
      mpq_mul(copies[0], copies[0], copies[1]);
      mpq_add(expected, expected, copies[0]);
      rational_clear(&left);
      rational_clear(&right);
    }
    Rational result = {0};
    rational_sum_finish(&sum, &result);
    cr_assert(matches(result, expected), "round %d", round);
    rational_clear(&result);
  }
  mpq_clears(expected, copies[0], copies[1], NULL);
}
