#include "core/simplify/exponentials.h"

#include "core/terms/polynomial.h"

// The laws look at all triples of powers, and a shift by k multiplies by the k-th power of the
// base.
enum { MOST_RELATED_POWERS = 40, LONGEST_SHIFT = 8, HIGHEST_ORDER = 4 };

typedef struct {
  Terms *terms;
  IntVector *assertions;
  VECTOR(NamedPower) powers;
  Polynomial scratch;
} Definer;

static Term number(Terms *terms, int64_t value) {
  return terms_constant(terms, rational_of(value));
}

static Term times(Terms *terms, Term left, Term right) {
  return terms_binary(terms, KIND_PRODUCT, SORT_INT, left, right);
}

static Term negated(Terms *terms, Term term) {
  return times(terms, number(terms, -1), term);
}

static Term is_natural(Terms *terms, Term term) {
  return terms_less_equal(terms, number(terms, 0), term);
}

static bool is_number(const Terms *terms, Term term) {
  return term_kind(terms, term) == KIND_NUMBER;
}

// The power of a base that is not negative.
static Term exponential(Terms *terms, Term base, Term exponent) {
  return terms_binary(terms, KIND_EXPONENTIAL, SORT_INT, base, exponent);
}

// The power of the base's magnitude, negated if the base is negative and the exponent is odd.
static Term signed_exponential(Terms *terms, Term base, Term exponent) {
  Term is_positive = is_natural(terms, base), one = number(terms, 1);
  bool is_unit = base == one || base == number(terms, -1);
  Term magnitude =
      is_unit
          ? one
          : exponential(terms, terms_ite(terms, is_positive, base, negated(terms, base)), exponent);
  Term parity = terms_binary(terms, KIND_MOD, SORT_INT, exponent, number(terms, 2));
  Term is_even = terms_less_equal(terms, parity, number(terms, 0));
  Term of_negative = terms_ite(terms, is_even, magnitude, negated(terms, magnitude));
  return terms_ite(terms, is_positive, magnitude, of_negative);
}

static void assert_law(Definer *definer, Term condition, Term left, Term right) {
  Terms *terms = definer->terms;
  VECTOR_PUSH(definer->assertions,
              terms_or(terms, term_not(condition), terms_equal(terms, left, right)));
}

// Whether `whole` is the sum of a multiple of `first`, of `second` and of a short shift, which it
// then sets. `second` may be TERM_NONE.
static bool find_shift(Definer *definer, Term whole, int multiple, Term first, Term second,
                       int *shift) {
  Polynomial *scratch = &definer->scratch;
  linear_clear(scratch);
  polynomial_add_term(definer->terms, scratch, rational_of(1), whole);
  polynomial_add_term(definer->terms, scratch, rational_of(-multiple), first);
  if (second)
    polynomial_add_term(definer->terms, scratch, rational_of(-1), second);
  linear_normalise(scratch);
  Rational constant = linear_coefficient(scratch, TERM_NONE);
  if (!polynomial_is_constant(scratch) || !rational_is_word(constant) ||
      llabs(constant.numerator) > LONGEST_SHIFT)
    return false;
  *shift = (int)constant.numerator;
  return true;
}

static Term times_power(Terms *terms, Term term, Term base, int exponent) {
  return times(terms, term, terms_repeat(terms, SORT_INT, base, MAX(exponent, 0)));
}

// The small order m > 0 for which `power` is the m-th power of the normal term `root`; 0 if there
// is none.
static int find_order(Definer *definer, Term power, Term root) {
  Polynomial *product = &definer->scratch;
  linear_clear(product);
  linear_add(product, rational_of(1), TERM_NONE);
  for (int order = 1; order <= HIGHEST_ORDER; order++) {
    polynomial_multiply(definer->terms, product, root);
    if (polynomial_term(definer->terms, product) == power)
      return order;
  }
  return 0;
}

// b^(m * s + k) = (b^m)^s * b^k
static void relate_shifted(Definer *definer, const NamedPower *whole, const NamedPower *part) {
  Terms *terms = definer->terms;
  int order = find_order(definer, part->base, whole->base), shift = 0;
  if (!order || !find_shift(definer, whole->exponent, order, part->exponent, TERM_NONE, &shift) ||
      (order == 1 && shift <= 0))
    return;
  Term condition = is_natural(terms, part->exponent);
  condition = terms_and(terms, condition, is_natural(terms, whole->exponent));
  Term left = times_power(terms, whole->result, whole->base, -shift);
  assert_law(definer, condition, left, times_power(terms, part->result, whole->base, shift));
}

// Whether the factor is a power of this base. The condition then gains that its exponent is
// natural. For a base that may be 0, `**` has put the power into the last branch of an ite.
static bool is_power_of(Definer *definer, Term factor, Term base, Term *condition) {
  Terms *terms = definer->terms;
  bool is_guarded = term_kind(terms, factor) == KIND_ITE;
  FOR_EACH (power, &definer->powers) {
    if (power->base != base ||
        power->result != (is_guarded ? term_child(terms, factor, 2) : factor))
      continue;
    if (is_guarded)
      *condition = terms_and(terms, *condition, term_not(term_child(terms, factor, 0)));
    *condition = terms_and(terms, *condition, is_natural(terms, power->exponent));
    return true;
  }
  return false;
}

// The monomial without the factors that are the base or a power of it.
static Term without_base(Definer *definer, Term monomial, Term base, Term *condition) {
  Term rest = TERM_NONE;
  for (int i = 0; i < monomial_degree(definer->terms, monomial); i++) {
    Term factor = monomial_factor(definer->terms, monomial, i);
    if (factor != base && !is_power_of(definer, factor, base, condition))
      rest = monomial_multiply(definer->terms, rest, factor);
  }
  return rest;
}

// Modulo b - 1, the base b and all its powers are 1. So the closed form of a geometric sum, such as
// (b^t - 1) / (b - 1), divides exactly.
static void relate_division(Definer *definer, const Division *division) {
  Terms *terms = definer->terms;
  Polynomial *sum = &definer->scratch;
  linear_clear(sum);
  polynomial_add_term(terms, sum, rational_of(1), division->divisor);
  if (!division->remainder || sum->count != 2 || sum->items[0].variable != TERM_NONE)
    return;
  Rational constant = sum->items[0].coefficient, slope = sum->items[1].coefficient;
  if (!(rational_is(constant, -1) && rational_is(slope, 1)) &&
      !(rational_is(constant, 1) && rational_is(slope, -1)))
    return;
  Term base = sum->items[1].variable,
       condition = term_not(terms_equal(terms, base, number(terms, 1)));
  linear_clear(sum);
  polynomial_add_term(terms, sum, rational_of(1), division->dividend);
  FOR_EACH (summand, sum)
    summand->variable = without_base(definer, summand->variable, base, &condition);
  linear_normalise(sum);
  if (!sum->count)
    assert_law(definer, condition, division->remainder, number(terms, 0));
}

static Term are_natural(Terms *terms, const NamedPower *const powers[3]) {
  Term all = TERM_TRUE;
  for (int i = 0; i < 3; i++)
    all = terms_and(terms, all, is_natural(terms, powers[i]->exponent));
  return all;
}

// b^(s + t + k) = b^s * b^t * b^k
static void relate_by_exponents(Definer *definer, const NamedPower *const powers[3]) {
  Terms *terms = definer->terms;
  Term base = powers[0]->base;
  int shift = 0;
  if (powers[1]->base != base || powers[2]->base != base ||
      !find_shift(definer, powers[0]->exponent, 1, powers[1]->exponent, powers[2]->exponent,
                  &shift))
    return;
  Term left = times_power(terms, powers[0]->result, base, -shift);
  Term right = times_power(terms, times(terms, powers[1]->result, powers[2]->result), base, shift);
  assert_law(definer, are_natural(terms, powers), left, right);
}

static bool is_product_of(Definer *definer, Term whole, Term first, Term second) {
  Polynomial *product = &definer->scratch;
  linear_clear(product);
  polynomial_add_term(definer->terms, product, rational_of(1), first);
  polynomial_multiply(definer->terms, product, second);
  return polynomial_term(definer->terms, product) == whole;
}

// (a * b)^t = a^t * b^t, where the powers of a and of b may be shifted.
static void relate_by_bases(Definer *definer, const NamedPower *const powers[3]) {
  Terms *terms = definer->terms;
  Term left = powers[0]->result, right = times(terms, powers[1]->result, powers[2]->result);
  for (int i = 1; i < 3; i++) {
    int shift = 0;
    if (!find_shift(definer, powers[0]->exponent, 1, powers[i]->exponent, TERM_NONE, &shift))
      return;
    left = times_power(terms, left, powers[i]->base, -shift);
    right = times_power(terms, right, powers[i]->base, shift);
  }
  if (is_product_of(definer, powers[0]->base, powers[1]->base, powers[2]->base))
    assert_law(definer, are_natural(terms, powers), left, right);
}

// (b^s)^t = b^(s * t)
static void relate_nested(Definer *definer, const NamedPower *outer, const NamedPower *inner) {
  Terms *terms = definer->terms;
  if (outer->base != inner->result)
    return;
  Term condition = is_natural(terms, inner->exponent);
  condition = terms_and(terms, condition, is_natural(terms, outer->exponent));
  assert_law(
      definer, condition, outer->result,
      signed_exponential(terms, inner->base, times(terms, inner->exponent, outer->exponent)));
}

// The powers of 1 and -1 have a plain definition, to which the laws would only add products.
static bool has_laws(Terms *terms, const NamedPower *power) {
  return !is_number(terms, power->base) || rational_bits(term_value(terms, power->base)) > 1;
}

static void assert_laws(Definer *definer) {
  FOR_EACH (whole, &definer->powers) {
    FOR_EACH (first, &definer->powers) {
      if (first == whole)
        continue;
      relate_shifted(definer, whole, first);
      relate_nested(definer, whole, first);
      for (const NamedPower *second = definer->powers.items; second <= first; second++) {
        if (second == whole)
          continue;
        const NamedPower *const triple[] = {whole, first, second};
        relate_by_exponents(definer, triple);
        relate_by_bases(definer, triple);
      }
    }
  }
}

bool define_exponentials(Simplified *simplified) {
  if (simplified->logger)
    return false;
  Terms *terms = simplified->terms;
  Definer definer = {.terms = terms, .assertions = &simplified->assertions};
  int count = simplified->assertions.count, kept = 0;
  FOR_EACH (power, &simplified->open_powers) {
    if (power->sort != SORT_INT) {
      simplified->open_powers.items[kept++] = *power;
      continue;
    }
    VECTOR_PUSH(
        &simplified->assertions,
        terms_equal(terms, power->result, signed_exponential(terms, power->base, power->exponent)));
    if (has_laws(terms, power) && definer.powers.count < MOST_RELATED_POWERS)
      VECTOR_PUSH(&definer.powers, *power);
  }
  simplified->open_powers.count = kept;
  assert_laws(&definer);
  for (int i = 0; definer.powers.count && i < simplified->divisions.count; i++)
    relate_division(&definer, &simplified->divisions.items[i]);
  VECTOR_FREE(&definer.powers);
  linear_free(&definer.scratch);
  return simplified->assertions.count > count;
}
