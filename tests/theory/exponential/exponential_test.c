#include "core/numbers/algebraic/operations.h"
#include "tests/support/counting.h"
#include "tests/support/scripts.h"

#define PICK(random, choices) (choices)[random_below(random, COUNT_OF(choices))]

static void add_power(Text *text, Random *random) {
  static const char *const bases[] = {"2",     "2", "3",  "4",  "6",
                                      "(- 2)", "0", "x2", "x2", "(- x2 1)"};
  static const char *const exponents[] = {"x0",       "x0",        "x1",      "(+ x0 1)",
                                          "(- x1 2)", "(+ x0 x1)", "(* 2 x0)"};
  const char *function = random_chance(random, 0.8) ? "^" : "exp", *base = PICK(random, bases);
  text_format(text, " (%s %s %s)", function, base, PICK(random, exponents));
}

static void add_atom(Text *text, Random *random) {
  static const char *const relations[] = {"=", "<", ">", "distinct"};
  static const char *const sides[] = {"(+ 0", "(+ x1", "(* 2", "(+ (- 17)", "(+ 200"};
  text_format(text, "(%s", PICK(random, relations));
  add_power(text, random);
  text_format(text, " %s", PICK(random, sides));
  if (random_chance(random, 0.6))
    add_power(text, random);
  text_append(text, "))");
}

Test(exponential, no_lemma_or_law_cuts_off_a_solution) {
  enum { FORMULAS = 80 };
  Counter counter = {.variables = 3, .low = -2, .high = 6, .settings.mcsat = MCSAT_NEVER};
  for (int seed = 0; seed < FORMULAS; seed++) {
    Random random = {(uint64_t)seed};
    Text formula = {0};
    text_append(&formula, "(and (<= x2 3)");
    add_atom(&formula, &random);
    add_atom(&formula, &random);
    text_append(&formula, ")");
    expect_same_count(&counter, text_string(&formula), (uint64_t)seed);
    VECTOR_FREE(&formula);
  }
  cr_expect_gt(counter.solutions, FORMULAS);
  cr_expect_gt(counter.statistics.exponential_lemmas, 10UL * FORMULAS);
}

Test(exponential, a_geometric_sum_keeps_its_remainder) {
  Counter counter = {.variables = 2, .low = -3, .high = 4, .settings.mcsat = MCSAT_NEVER};
  expect_same_count(&counter, "(and (distinct x1 1) (distinct (mod (- (^ x1 x0) 1) (- x1 1)) 0))",
                    0);
  expect_same_count(&counter, "(and (distinct x1 1) (= (mod (- (^ x1 x0) x1) (- 1 x1)) 0))", 0);
  cr_expect_gt(counter.solutions, 20);
}

Test(exponential, integer_powers_agree_with_gmp) {
  Rational power = {0}, expected = {0};
  mpz_t exact;
  mpz_init(exact);
  for (int base = -9; base <= 9; base++) {
    for (int exponent = -70; exponent <= 70; exponent++) {
      mpz_set_si(exact, base);
      mpz_pow_ui(exact, exact, (unsigned long)abs(exponent));
      if (exponent < 0 && abs(base) != 1)
        mpz_set_si(exact, 0);
      rational_set_mpz(&expected, exact);
      cr_assert(integer_power(&power, rational_of(base), rational_of(exponent)));
      cr_assert(rational_equal(power, expected), "%d to the %d", base, exponent);
    }
  }
  cr_expect_not(integer_power(&power, rational_of(2), rational_of(INT64_MAX)));
  mpz_clear(exact);
  rational_clear(&power);
  rational_clear(&expected);
}
