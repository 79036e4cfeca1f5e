#include "core/simplify/powers.h"

enum { MOST_EXPONENTS = 257 };

bool is_modest_exponent(Rational exponent) {
  return !rational_is_big(exponent) && llabs(exponent.numerator) <= HIGHEST_EXPONENT &&
         exponent.excess < HIGHEST_EXPONENT;
}

bool is_natural_exponent(const Terms *terms, Term exponent) {
  if (term_kind(terms, exponent) != KIND_NUMBER)
    return false;
  Rational value = term_value(terms, exponent);
  return rational_is_word(value) && value.numerator >= 0 && is_modest_exponent(value);
}

// For the exponent p/q: result^q = base^p.
static Term power_equation(Terms *terms, const NamedPower *power, int numerator, int denominator) {
  Term left = terms_repeat(terms, power->sort, power->result, denominator);
  Term right = terms_repeat(terms, term_sort(terms, power->base), power->base, abs(numerator));
  if (numerator >= 0)
    return terms_equal(terms, left, right);
  return terms_equal(terms, terms_binary(terms, KIND_PRODUCT, SORT_REAL, left, right),
                     terms_constant(terms, rational_of(1)));
}

// Only 1 and -1 have an inverse among the integers, and each is its own.
static Term negative_integer_power(Terms *terms, Term base, int exponent) {
  Term one = terms_constant(terms, rational_of(1));
  Term is_unit = terms_or(terms, terms_equal(terms, base, one),
                          terms_equal(terms, base, terms_constant(terms, rational_of(-1))));
  return terms_ite(terms, is_unit, exponent % 2 ? base : one,
                   terms_constant(terms, rational_of(0)));
}

static Term power_definition(Terms *terms, const NamedPower *power, Rational exponent) {
  int numerator = (int)exponent.numerator, denominator = (int)exponent.excess + 1;
  if (numerator < 0 && power->sort == SORT_INT)
    return terms_equal(terms, power->result, negative_integer_power(terms, power->base, numerator));
  Term zero = terms_constant(terms, rational_of(0));
  Term has_value = TERM_TRUE, holds = power_equation(terms, power, numerator, denominator);
  if (numerator < 0)
    has_value = term_not(terms_equal(terms, power->base, zero));
  if (denominator % 2 == 0) {
    has_value = terms_and(terms, has_value, terms_less_equal(terms, zero, power->base));
    holds = terms_and(terms, holds, terms_less_equal(terms, zero, power->result));
  }
  return terms_ite(terms, has_value, holds, terms_equal(terms, power->result, zero));
}

static bool has_few_values(const Interval *range, Sort sort) {
  if (!interval_is_finite(range) || !is_modest_exponent(range->end[LOWER]) ||
      !is_modest_exponent(range->end[UPPER]))
    return false;
  return interval_is_point(range) ||
         (sort == SORT_INT && rational_is_word(range->end[LOWER]) &&
          rational_is_word(range->end[UPPER]) &&
          range->end[UPPER].numerator - range->end[LOWER].numerator < MOST_EXPONENTS);
}

bool power_define(Terms *terms, const Ranges *ranges, const NamedPower *power,
                  IntVector *constraints) {
  Interval range = {0};
  ranges_enclose(ranges, terms, power->exponent, &range);
  bool is_defined = has_few_values(&range, term_sort(terms, power->exponent));
  for (Rational value = range.end[LOWER];
       is_defined && rational_compare(value, range.end[UPPER]) <= 0;
       rational_add(&value, value, rational_of(1))) {
    Term is_case = terms_equal(terms, power->exponent, terms_constant(terms, value));
    VECTOR_PUSH(constraints,
                terms_or(terms, term_not(is_case), power_definition(terms, power, value)));
  }
  interval_clear(&range);
  return is_defined;
}
