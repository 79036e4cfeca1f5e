#include "core/numbers/algebraic/point.h"

#include "core/numbers/flint_numbers.h"

#include <flint/fmpz_mpoly.h>

enum {
  HIGHEST_JOINT_DEGREE = 128,
  LARGEST_JOINT_SIZE = 200000,
  QUICK_ROUNDS = 4,
  MOST_ROUNDS = 400,
  HALVINGS_PER_ROUND = 4
};
// The variables of an elimination.
enum { VALUE, FREE, FIRST_ROOT };

void point_clear(PointPolynomial *polynomial) {
  while (polynomial->terms.count)
    rational_clear(&VECTOR_POP(&polynomial->terms).coefficient);
  polynomial->root_count = 0;
  polynomial->has_too_many_roots = false;
}

void point_free(PointPolynomial *polynomial) {
  point_clear(polynomial);
  VECTOR_FREE(&polynomial->terms);
}

void point_add_term(PointPolynomial *polynomial, Rational coefficient, int degree) {
  VECTOR_PUSH(&polynomial->terms,
              (PointTerm){.coefficient = rational_copy(coefficient), .degree = degree});
}

void point_multiply_term(PointPolynomial *polynomial, Real base, int exponent) {
  PointTerm *term = &VECTOR_LAST(&polynomial->terms);
  if (!base.root || !exponent || rational_is_zero(term->coefficient)) {
    for (; exponent > 0; exponent--)
      rational_multiply(&term->coefficient, term->coefficient, base.value);
    return;
  }
  int place = 0;
  while (place < polynomial->root_count &&
         (polynomial->roots[place]->index != base.root->index ||
          !fmpz_poly_equal(polynomial->roots[place]->polynomial, base.root->polynomial)))
    place++;
  polynomial->has_too_many_roots |= place == MOST_ROOTS;
  if (place == MOST_ROOTS)
    return;
  if (place == polynomial->root_count)
    polynomial->roots[polynomial->root_count++] = base.root;
  term->exponents[place] += exponent;
}

// Narrows the roots, except in round 0, and encloses the value.
static bool enclose(const PointPolynomial *polynomial, int round, Interval *result,
                    Budget *budget) {
  if (polynomial->has_too_many_roots || round > MOST_ROUNDS || budget_expired(budget))
    return false;
  for (int i = 0; round && i < HALVINGS_PER_ROUND * polynomial->root_count; i++) {
    Root *root = polynomial->roots[i / HALVINGS_PER_ROUND];
    root_refine(root);
    budget_spend(budget,
                 40 + root_degree(root) * (10 + rational_bits(root->interval.end[LOWER]) / 8));
  }
  Interval product = {0};
  interval_set_point(result, rational_of(0));
  FOR_EACH (term, &polynomial->terms) {
    interval_set_point(&product, rational_of(1));
    for (int i = 0; i < polynomial->root_count; i++)
      if (term->exponents[i])
        interval_multiply_power(&product, &polynomial->roots[i]->interval, term->exponents[i]);
    interval_add_multiple(result, term->coefficient, &product);
    budget_spend(budget,
                 (int64_t)polynomial->root_count * (60 + rational_bits(result->end[LOWER])));
  }
  interval_clear(&product);
  return true;
}

static bool is_modest(const PointPolynomial *polynomial, Budget *budget) {
  int64_t conjugates = 1, degree = 1, bits = 1;
  for (int i = 0; i < polynomial->root_count && conjugates <= HIGHEST_JOINT_DEGREE; i++)
    conjugates *= root_degree(polynomial->roots[i]);
  FOR_EACH (term, &polynomial->terms) {
    int64_t own_bits = rational_bits(term->coefficient);
    for (int i = 0; i < polynomial->root_count; i++)
      own_bits += term->exponents[i] * labs(fmpz_poly_max_bits(polynomial->roots[i]->polynomial));
    degree = MAX(degree, term->degree);
    bits = MAX(bits, own_bits);
  }
  if (polynomial->has_too_many_roots || conjugates * degree > HIGHEST_JOINT_DEGREE)
    return false;
  int64_t size = conjugates * conjugates * degree * bits;
  budget_spend(budget,
               (int64_t)1000 * polynomial->root_count + MIN(size, LARGEST_JOINT_SIZE) * conjugates);
  return size / budget->lenience <= LARGEST_JOINT_SIZE && !budget_expired(budget);
}

// A whole multiple of `polynomial - VALUE`, or of the polynomial alone.
static void load(fmpz_mpoly_t result, const PointPolynomial *polynomial, bool with_value,
                 const fmpz_mpoly_ctx_t context) {
  Rational unit = rational_of(1), scaled = {0};
  fmpz coefficient = 0;
  FOR_EACH (term, &polynomial->terms)
    rational_gcd(&unit, unit, term->coefficient);
  for (int place = -with_value; place < polynomial->terms.count; place++) {
    const PointTerm *term =
        place < 0 ? &(PointTerm){.coefficient = rational_of(-1)} : &polynomial->terms.items[place];
    ulong exponents[FIRST_ROOT + MOST_ROOTS] = {[VALUE] = place < 0, [FREE] = (ulong)term->degree};
    for (int i = 0; i < polynomial->root_count; i++)
      exponents[FIRST_ROOT + i] = (ulong)term->exponents[i];
    rational_divide(&scaled, term->coefficient, unit);
    rational_get_fmpz(&coefficient, scaled);
    fmpz_mpoly_push_term_fmpz_ui(result, &coefficient, exponents, context);
  }
  fmpz_mpoly_sort_terms(result, context);
  fmpz_mpoly_combine_like_terms(result, context);
  fmpz_clear(&coefficient);
  rational_clear(&unit);
  rational_clear(&scaled);
}

// The terms in which VALUE has its lowest exponent, or all if that is the variable to keep.
static void read_univariate(fmpz_poly_t result, const fmpz_mpoly_t source, int kept,
                            const fmpz_mpoly_ctx_t context) {
  ulong exponents[FIRST_ROOT + MOST_ROOTS], lowest = 0;
  for (slong i = source->length - 1; i >= 0; i--) {
    fmpz_mpoly_get_term_exp_ui(exponents, source, i, context);
    lowest = i == source->length - 1 ? exponents[VALUE] : lowest;
    if (kept == VALUE || exponents[VALUE] == lowest)
      fmpz_poly_set_coeff_fmpz(result, (slong)exponents[kept], source->coeffs + i);
  }
}

// The product over all conjugates of the point. With VALUE in it, it is never 0, and its lowest
// coefficient leaves out the conjugates at which the polynomial vanishes for every FREE.
static bool eliminate_roots(fmpz_poly_t result, const PointPolynomial *polynomial, int kept,
                            bool with_value) {
  fmpz_mpoly_ctx_t context;
  fmpz_mpoly_t product, own;
  fmpz_mpoly_ctx_init(context, FIRST_ROOT + polynomial->root_count, ORD_LEX);
  fmpz_mpoly_init(product, context);
  fmpz_mpoly_init(own, context);
  load(product, polynomial, with_value, context);
  bool computed = true;
  for (int i = 0; computed && i < polynomial->root_count; i++) {
    fmpz_mpoly_set_fmpz_poly(own, polynomial->roots[i]->polynomial, FIRST_ROOT + i, context);
    if (fmpz_mpoly_degree_si(product, FIRST_ROOT + i, context) > 0)
      computed = fmpz_mpoly_resultant(product, product, own, FIRST_ROOT + i, context);
  }
  if (computed)
    read_univariate(result, product, kept, context);
  fmpz_mpoly_clear(product, context);
  fmpz_mpoly_clear(own, context);
  fmpz_mpoly_ctx_clear(context);
  return computed && result->length > 0;
}

// By Cauchy's bound, the value is 0 or lies further than `gap` from it. 0 if it cannot be 0.
static bool find_gap(const PointPolynomial *polynomial, Rational *gap, Budget *budget) {
  fmpz_poly_t values;
  fmpz_poly_init(values);
  bool found = is_modest(polynomial, budget) && eliminate_roots(values, polynomial, VALUE, true);
  if (found && fmpz_is_zero(values->coeffs)) {
    slong lowest = 1;
    while (fmpz_is_zero(values->coeffs + lowest))
      lowest++;
    fmpz inverse = 1;
    fmpz_mul_2exp(&inverse, &inverse,
                  (ulong)labs(fmpz_poly_max_bits(values)) - fmpz_bits(values->coeffs + lowest) + 3);
    rational_set_fmpz(gap, &inverse);
    rational_divide(gap, rational_of(1), *gap);
    fmpz_clear(&inverse);
  }
  fmpz_poly_clear(values);
  return found;
}

// For an interval around 0.
static bool is_narrower(const Interval *interval, Rational gap) {
  Rational width = {0};
  rational_subtract(&width, interval->end[UPPER], interval->end[LOWER]);
  bool narrower = interval_is_finite(interval) && rational_compare(width, gap) <= 0;
  rational_clear(&width);
  return narrower;
}

bool point_sign(const PointPolynomial *polynomial, int *sign, Budget *budget) {
  Interval range = {0};
  Rational gap = {0};
  bool known = false;
  for (int round = 0; !known && enclose(polynomial, round, &range, budget); round++) {
    *sign = interval_excludes(&range, LOWER, rational_of(0)) -
            interval_excludes(&range, UPPER, rational_of(0));
    if (!*sign && round == QUICK_ROUNDS && !find_gap(polynomial, &gap, budget))
      break;
    known = *sign || is_narrower(&range, gap);
  }
  interval_clear(&range);
  rational_clear(&gap);
  return known;
}

static bool find_candidates(const PointPolynomial *polynomial, int kept, RealVector *candidates,
                            Budget *budget) {
  fmpz_poly_t product;
  fmpz_poly_init(product);
  bool found = is_modest(polynomial, budget) &&
               ((kept == FREE && eliminate_roots(product, polynomial, kept, false)) ||
                eliminate_roots(product, polynomial, kept, true)) &&
               real_roots(candidates, product, budget);
  fmpz_poly_clear(product);
  return found;
}

static bool may_hold(const Interval *range, Real number) {
  return (!range->finite[LOWER] || real_compare(number, real_of(range->end[LOWER])) >= 0) &&
         (!range->finite[UPPER] || real_compare(number, real_of(range->end[UPPER])) <= 0);
}

bool point_value(const PointPolynomial *polynomial, Real *value, Budget *budget) {
  RealVector candidates = {0};
  Interval range = {0};
  bool found = find_candidates(polynomial, VALUE, &candidates, budget);
  for (int round = 0; found && candidates.count > 1; round++) {
    found = enclose(polynomial, round, &range, budget);
    for (int i = candidates.count - 1; found && i >= 0; i--) {
      if (may_hold(&range, candidates.items[i]))
        continue;
      real_clear(&candidates.items[i]);
      candidates.items[i] = VECTOR_POP(&candidates);
    }
  }
  assert(!found || candidates.count == 1);
  if (found)
    real_set(value, candidates.items[0]);
  real_vector_free(&candidates);
  interval_clear(&range);
  return found;
}

static bool sign_with_free(const PointPolynomial *polynomial, Real value, int *sign,
                           Budget *budget) {
  PointPolynomial fixed = {0};
  FOR_EACH (term, &polynomial->terms) {
    point_add_term(&fixed, term->coefficient, 0);
    point_multiply_term(&fixed, value, term->degree);
    for (int i = 0; i < polynomial->root_count; i++)
      point_multiply_term(&fixed, (Real){.root = polynomial->roots[i]}, term->exponents[i]);
  }
  bool known = point_sign(&fixed, sign, budget);
  point_free(&fixed);
  return known;
}

// The signs just beside a candidate, up to its neighbours. If they differ, it is a root.
static bool changes_sign(const PointPolynomial *polynomial, const RealVector *candidates, int place,
                         Budget *budget) {
  int signs[2] = {0};
  Real sample = {0};
  for (int i = 0; i < 2; i++) {
    int above = place + i;
    real_simplest_between(&sample.value, above ? &candidates->items[above - 1] : NULL,
                          above < candidates->count ? &candidates->items[above] : NULL);
    if (!sign_with_free(polynomial, sample, &signs[i], budget))
      signs[i] = 0;
  }
  real_clear(&sample);
  return signs[0] * signs[1] < 0;
}

bool point_roots(const PointPolynomial *polynomial, RealVector *roots, Budget *budget) {
  RealVector candidates = {0};
  bool known = find_candidates(polynomial, FREE, &candidates, budget);
  for (int i = 0; known && i < candidates.count; i++) {
    int sign = 0;
    if (polynomial->root_count && !changes_sign(polynomial, &candidates, i, budget))
      known = sign_with_free(polynomial, candidates.items[i], &sign, budget);
    if (!sign)
      VECTOR_PUSH(roots, real_copy(candidates.items[i]));
  }
  real_vector_free(&candidates);
  if (!known)
    real_vector_clear(roots);
  return known;
}
