// The operations on polynomials that FLINT does: resultants and factors. None can be interrupted,
// so each is refused above a size that takes some tens of milliseconds.
#include "core/cells/polynomials.h"
#include "core/numbers/flint_numbers.h"

#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_vec.h>
#include <math.h>

enum {
  MOST_FACTORED_TERMS = 300,
  HIGHEST_FACTORED_DEGREE = 40,
  LONGEST_FACTORED_BITS = 2000,
  HIGHEST_ELIMINATED_DEGREE = 200,
  SMALL_GCD_BITS = 10,
  MOST_CROSS_TERMS = 20000
};
static const double MOST_RESULTANT_WORK = 4e6;

// A FLINT context in the variables of one or two polynomials.
typedef struct {
  Polynomials *store;
  IntVector variables;
  ulong *exponents;
  fmpz_mpoly_ctx_t context;
} Ring;

static void ring_init(Ring *ring, Polynomials *store, Poly left, Poly right) {
  *ring = (Ring){.store = store};
  FOR_EACH (variable, &poly_stored(store, left)->variables)
    VECTOR_PUSH(&ring->variables, *variable);
  FOR_EACH (variable, &poly_stored(store, right)->variables)
    VECTOR_PUSH(&ring->variables, *variable);
  ring->variables.count = sort_unique_ints(ring->variables.items, ring->variables.count);
  ring->exponents = ALLOCATE(ulong, ring->variables.count);
  fmpz_mpoly_ctx_init(ring->context, ring->variables.count, ORD_LEX);
}

static void ring_free(Ring *ring) {
  fmpz_mpoly_ctx_clear(ring->context);
  VECTOR_FREE(&ring->variables);
  free(ring->exponents);
}

static slong place_in(const Ring *ring, int variable) {
  slong place = 0;
  while (ring->variables.items[place] != variable)
    place++;
  return place;
}

// Initialises `result`.
static void export(Ring *ring, fmpz_mpoly_t result, Poly poly) {
  fmpz coefficient = 0;
  fmpz_mpoly_init(result, ring->context);
  FOR_EACH (summand, &poly_stored(ring->store, poly)->sum) {
    Powers powers = monomial_powers(ring->store, summand->variable);
    memset(ring->exponents, 0, (size_t)ring->variables.count * sizeof(ulong));
    FOR_EACH (power, &powers)
      ring->exponents[place_in(ring, power->variable)] = (ulong)power->exponent;
    rational_get_fmpz(&coefficient, summand->coefficient);
    fmpz_mpoly_push_term_fmpz_ui(result, &coefficient, ring->exponents, ring->context);
  }
  fmpz_mpoly_sort_terms(result, ring->context);
  fmpz_clear(&coefficient);
}

static Poly import(Ring *ring, const fmpz_mpoly_t source) {
  Polynomials *store = ring->store;
  Rational coefficient = {0};
  for (slong term = 0; term < source->length; term++) {
    fmpz_mpoly_get_term_exp_ui(ring->exponents, source, term, ring->context);
    for (int i = 0; i < ring->variables.count; i++)
      if (ring->exponents[i])
        VECTOR_PUSH(&store->product, (Power){ring->variables.items[i], (int)ring->exponents[i]});
    rational_set_fmpz(&coefficient, source->coeffs + term);
    linear_add(&store->sum, coefficient, polynomials_take_monomial(store));
  }
  rational_clear(&coefficient);
  return polynomials_take(store);
}

static int64_t longest_coefficient(const StoredPolynomial *stored) {
  int64_t bits = 0;
  FOR_EACH (summand, &stored->sum)
    bits = MAX(bits, rational_bits(summand->coefficient));
  return bits;
}

static double binomial(double count, int chosen) {
  double result = 1;
  for (int i = 1; i <= chosen; i++)
    result *= (count - chosen + i) / i;
  return result;
}

// The terms of a resultant are bounded both by choices of terms and by its degree. The steps toward
// it multiply polynomials of about that size.
static double resultant_work(const Polynomials *store, Poly left, Poly right, int variable,
                             int variable_count) {
  const StoredPolynomial *first = poly_stored(store, left), *second = poly_stored(store, right);
  int m = poly_degree(store, left, variable), n = poly_degree(store, right, variable);
  // The coefficients then grow at each of many steps, which the estimate leaves out.
  if (MAX(m, n) > HIGHEST_ELIMINATED_DEGREE)
    return INFINITY;
  double by_choice =
      binomial(first->sum.count + n - 1, n) * binomial(second->sum.count + m - 1, m) / (m + n);
  double degree = (double)first->degree * n + (double)second->degree * m - (double)m * n;
  double terms = fmin(by_choice, binomial(degree + variable_count - 1, variable_count - 1));
  double words =
      1 + (double)(longest_coefficient(first) * n + longest_coefficient(second) * m) / 128;
  return terms * words * MAX(m, n) * (MIN(m, n) > 1 ? 1 + sqrt(terms) * MIN(m, n) / 4 : 4);
}

// `divisor` is the pivot of the step before, if there was one.
static void eliminate_entry(fmpz_mpoly_struct *row, const fmpz_mpoly_struct *pivot_row,
                            slong length, const fmpz_mpoly_struct *divisor,
                            const fmpz_mpoly_ctx_t context) {
  fmpz_mpoly_t product;
  fmpz_mpoly_init(product, context);
  for (slong j = 1; j < length; j++) {
    fmpz_mpoly_mul(product, row, pivot_row + j, context);
    fmpz_mpoly_mul(row + j, row + j, pivot_row, context);
    fmpz_mpoly_sub(row + j, row + j, product, context);
    if (divisor)
      fmpz_mpoly_divides(row + j, row + j, divisor, context);
  }
  fmpz_mpoly_clear(product, context);
}

// Fraction-free elimination (Bareiss). The determinant, up to sign, ends in the last entry, unless
// the budget expires.
static void triangulate(fmpz_mpoly_struct *matrix, slong size, const fmpz_mpoly_ctx_t context,
                        Budget *budget) {
  const fmpz_mpoly_struct *end = matrix + size * size;
  for (slong k = 0; k + 1 < size; k++) {
    fmpz_mpoly_struct *pivot_row = matrix + k * size, *row = pivot_row;
    while (row < end && fmpz_mpoly_is_zero(row + k, context))
      row += size;
    if (row == end) {
      fmpz_mpoly_zero(row - 1, context);
      break;
    }
    for (slong j = k; j < size; j++)
      fmpz_mpoly_swap(pivot_row + j, row + j, context);
    for (row = pivot_row + size; row < end && !budget_expired(budget); row += size) {
      eliminate_entry(row + k, pivot_row + k, size - k, k ? pivot_row - size + k - 1 : NULL,
                      context);
      budget_spend(budget, 4 * (size - k));
    }
  }
}

// A minor of Sylvester's matrix. Fails if the budget expires.
static bool subresultant(fmpz_mpoly_t result, const fmpz_mpoly_struct pair[2], slong variable,
                         int index, const Ring *ring) {
  const fmpz_mpoly_ctx_struct *context = ring->context;
  slong degrees[] = {fmpz_mpoly_degree_si(&pair[0], variable, context),
                     fmpz_mpoly_degree_si(&pair[1], variable, context)};
  slong size = degrees[0] + degrees[1] - 2 * (slong)index, first_rows = degrees[1] - index;
  fmpz_mpoly_struct *matrix = ALLOCATE(fmpz_mpoly_struct, size * size);
  for (slong entry = 0; entry < size * size; entry++) {
    int which = entry / size >= first_rows;
    slong degree = degrees[which] - entry % size + entry / size - which * first_rows;
    fmpz_mpoly_init(matrix + entry, context);
    if (degree >= 0)
      fmpz_mpoly_get_coeff_vars_ui(matrix + entry, &pair[which], &variable, &(ulong){(ulong)degree},
                                   1, context);
  }
  triangulate(matrix, size, context, ring->store->budget);
  fmpz_mpoly_swap(result, matrix + size * size - 1, context);
  for (slong entry = 0; entry < size * size; entry++)
    fmpz_mpoly_clear(matrix + entry, context);
  free(matrix);
  return !ring->store->budget->expiry;
}

static bool compute_subresultant(Ring *ring, Question question, Poly *result) {
  Polynomials *store = ring->store;
  double work = resultant_work(store, question.left, question.right, question.variable,
                               ring->variables.count);
  work *= question.number ? poly_degree(store, question.left, question.variable) +
                                poly_degree(store, question.right, question.variable)
                          : 1;
  if (!(work <= MOST_RESULTANT_WORK) || budget_expired(store->budget))
    return false;
  fmpz_mpoly_struct pair[2];
  fmpz_mpoly_t answer;
  export(ring, &pair[0], question.left);
  export(ring, &pair[1], question.right);
  fmpz_mpoly_init(answer, ring->context);
  slong place = place_in(ring, question.variable);
  bool computed = question.number
                      ? subresultant(answer, pair, place, question.number, ring)
                      : fmpz_mpoly_resultant(answer, &pair[0], &pair[1], place, ring->context);
  budget_spend(store->budget, 1000 + (int64_t)work / 2);
  if (computed)
    *result = polynomials_remember(store, question, import(ring, answer));
  fmpz_mpoly_clear(answer, ring->context);
  fmpz_mpoly_clear(&pair[0], ring->context);
  fmpz_mpoly_clear(&pair[1], ring->context);
  return computed;
}

bool poly_subresultant(Polynomials *store, Poly left, Poly right, int variable, int index,
                       Poly *result) {
  if (poly_degree(store, left, variable) == 1 && poly_degree(store, right, variable) == 1) {
    const StoredPolynomial *first = poly_stored(store, left), *second = poly_stored(store, right);
    bool modest = (int64_t)first->sum.count * second->sum.count <= MOST_CROSS_TERMS &&
                  !first->is_unwieldy && !second->is_unwieldy;
    *result = modest ? poly_crossing(store, left, right, variable) : POLY_ZERO;
    return modest;
  }
  Question question = {OPERATION_SUBRESULTANT, MIN(abs(left), abs(right)),
                       MAX(abs(left), abs(right)), variable, index};
  const Answered *known = polynomials_recall(store, question);
  if (known) {
    *result = known->answer;
    return true;
  }
  Ring ring;
  ring_init(&ring, store, left, right);
  bool computed = compute_subresultant(&ring, question, result);
  ring_free(&ring);
  return computed;
}

// The terms at a point with large, unrelated coordinates.
static fmpz *terms_at_far_point(const Polynomials *store, const Linear *sum) {
  fmpz *terms = _fmpz_vec_init(sum->count);
  for (int i = 0; i < sum->count; i++) {
    Powers powers = monomial_powers(store, sum->items[i].variable);
    rational_get_fmpz(terms + i, sum->items[i].coefficient);
    FOR_EACH (power, &powers)
      for (int repeat = 0; repeat < power->exponent; repeat++)
        fmpz_mul_ui(terms + i, terms + i, hash_combine(0, (uint64_t)power->variable) >> 12 | 1);
  }
  return terms;
}

// A factor without the variable divides each of its coefficients, and so does that factor's value.
// A small gcd of their values all but excludes one.
static bool seems_primitive(const Polynomials *store, const Linear *sum, const fmpz *terms,
                            int variable) {
  fmpz coefficients[HIGHEST_FACTORED_DEGREE + 1] = {0}, gcd = 0;
  for (int i = 0; i < sum->count; i++) {
    fmpz *coefficient = coefficients + monomial_exponent(store, sum->items[i].variable, variable);
    fmpz_add(coefficient, coefficient, terms + i);
  }
  _fmpz_vec_content(&gcd, coefficients, COUNT_OF(coefficients));
  bool primitive = fmpz_bits(&gcd) <= SMALL_GCD_BITS;
  _fmpz_vec_zero(coefficients, COUNT_OF(coefficients));
  fmpz_clear(&gcd);
  budget_spend(store->budget, 30 + 4 * (int64_t)sum->count);
  return primitive;
}

// Whether factoring is likely to find nothing. That is so if it is primitive in a variable of
// degree 1. Beyond two variables, factoring would find little but contents anyway.
static bool seems_irreducible(const Polynomials *store, Poly poly) {
  const StoredPolynomial *stored = poly_stored(store, poly);
  fmpz *terms = terms_at_far_point(store, &stored->sum);
  bool primitive = true, is_linear = false;
  for (int i = 0; i < stored->variables.count && primitive && !is_linear; i++) {
    primitive = seems_primitive(store, &stored->sum, terms, stored->variables.items[i]);
    is_linear = poly_degree(store, poly, stored->variables.items[i]) == 1;
  }
  _fmpz_vec_clear(terms, stored->sum.count);
  return primitive && (is_linear || stored->variables.count > 2);
}

// Takes out a variable that divides every term, if there is one. The depth is at most the degree.
static bool factor_out_variable(Polynomials *store, Poly poly) {
  StoredPolynomial *stored = poly_stored(store, poly);
  Powers first = monomial_powers(store, stored->sum.items[0].variable);
  FOR_EACH (power, &first) {
    int variable = power->variable, place = 1;
    while (place < stored->sum.count &&
           monomial_exponent(store, stored->sum.items[place].variable, variable))
      place++;
    if (place < stored->sum.count)
      continue;
    const StoredPolynomial *rest =
        poly_factored(store, poly_divide_by_variable(store, poly, variable));
    VECTOR_PUSH(&stored->factors, poly_difference(store, variable, rational_of(0)));
    FOR_EACH (factor, &rest->factors)
      VECTOR_PUSH(&stored->factors, *factor);
    sort_ints(stored->factors.items, stored->factors.count);
    return true;
  }
  return false;
}

static void factor_with_flint(Polynomials *store, Poly poly) {
  StoredPolynomial *stored = poly_stored(store, poly);
  Ring ring;
  fmpz_mpoly_t whole;
  fmpz_mpoly_factor_t factors;
  ring_init(&ring, store, poly, poly);
  export(&ring, whole, poly);
  fmpz_mpoly_factor_init(factors, ring.context);
  // From three variables on, FLINT 2.9 factors by Wang's method, which can abort the process.
  bool is_safe = ring.variables.count < 3;
  if ((is_safe ? fmpz_mpoly_factor : fmpz_mpoly_factor_squarefree)(factors, whole, ring.context)) {
    for (slong i = 0; i < factors->num; i++) {
      Poly factor = import(&ring, factors->poly + i);
      for (slong repeat = fmpz_get_si(factors->exp + i); repeat > 0; repeat--)
        VECTOR_PUSH(&stored->factors, abs(factor));
    }
  }
  budget_spend(store->budget,
               1500 + (int64_t)20 * stored->sum.count * (stored->degree + stored->variables.count));
  fmpz_mpoly_factor_clear(factors, ring.context);
  fmpz_mpoly_clear(whole, ring.context);
  ring_free(&ring);
}

static void mark_irreducible(Polynomials *store, Poly poly) {
  StoredPolynomial *stored = poly_stored(store, poly);
  if (!stored->factors.count)
    VECTOR_PUSH(&stored->factors, poly);
}

const StoredPolynomial *poly_factored(Polynomials *store, Poly poly) {
  StoredPolynomial *stored = poly_stored(store, poly);
  assert(!poly_is_constant(poly));
  if (stored->factors.count)
    return stored;
  if (stored->degree > 1 && stored->degree <= HIGHEST_FACTORED_DEGREE &&
      stored->sum.count <= MOST_FACTORED_TERMS &&
      longest_coefficient(stored) <= LONGEST_FACTORED_BITS &&
      !factor_out_variable(store, abs(poly)) && !seems_irreducible(store, poly))
    factor_with_flint(store, abs(poly));
  mark_irreducible(store, abs(poly));
  FOR_EACH (factor, &stored->factors)
    mark_irreducible(store, *factor);
  return stored;
}
