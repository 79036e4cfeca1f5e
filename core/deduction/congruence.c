#include "core/deduction/congruence.h"

#include "core/problem/meanings.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/ulong_extras.h>

// The values that a form may take.
typedef struct {
  const Linear *form;
  Rational low; // borrowed
  int width;    // the highest value less `low`
} Window;

// Up to MOST_CASES combinations of residues are enumerated.
enum { WIDEST_WINDOW = 64, MOST_SUMMANDS = 64, MOST_VARIABLES = 6, MOST_CASES = 5000 };
// A coefficient of more bits could take long to factor.
enum {
  LONGEST_FACTORED = 40,
  HIGHEST_ROOT_DEGREE = 32,
  TICKS_PER_FACTORISATION = 200,
  TICKS_PER_ROOT = 2000
};

typedef struct {
  int variable;
  int64_t first, count; // its residues run on from `first`
  int64_t offset;       // of the present one
} Unknown;

typedef struct {
  const Problem *problem;
  const Interval *domains;
  Budget *budget;
  int64_t modulus;
  Unknown unknowns[MOST_VARIABLES];
  int unknown_count;
  Linear terms; // those of the form that do not vanish, with reduced coefficients
} Congruence;

static int64_t residue(Rational value, int64_t modulus) {
  Rational result = {0};
  rational_euclidean_mod(&result, value, rational_of(modulus));
  return result.numerator;
}

static Unknown *find_unknown(Congruence *congruence, int variable) {
  for (int i = 0; i < congruence->unknown_count; i++)
    if (congruence->unknowns[i].variable == variable)
      return &congruence->unknowns[i];
  return NULL;
}

// Whether the variable stands for a sum or a product. The checker would multiply that out and
// enumerate other variables than this pass does, so a proof cannot use it.
static bool names_polynomial(const Meanings *meanings, int variable) {
  TermKind kind = term_kind(&meanings->proof->terms, meanings->variables.items[variable]);
  return kind == KIND_SUM || kind == KIND_PRODUCT;
}

// Adds the variable to those whose residues are enumerated. Fails if there is no room for it, or if
// a proof cannot use it.
static bool add_unknown(Congruence *congruence, int variable) {
  if (find_unknown(congruence, variable))
    return true;
  const Meanings *meanings = &congruence->problem->meanings;
  if (congruence->unknown_count == MOST_VARIABLES ||
      (meanings->proof && names_polynomial(meanings, variable)))
    return false;
  const Interval *domain = &congruence->domains[variable];
  Unknown unknown = {.variable = variable, .count = congruence->modulus};
  if (interval_is_finite(domain)) {
    Rational width = {0};
    rational_subtract(&width, domain->end[UPPER], domain->end[LOWER]);
    unknown.first = residue(domain->end[LOWER], congruence->modulus);
    unknown.count = rational_compare(width, rational_of(unknown.count)) < 0 ? width.numerator + 1
                                                                            : unknown.count;
    rational_clear(&width);
  }
  congruence->unknowns[congruence->unknown_count++] = unknown;
  return true;
}

// Reduces the form by the modulus, and collects its variables. Fails if they are too many.
static bool reduce(Congruence *congruence, const Linear *form) {
  congruence->terms.count = congruence->unknown_count = 0;
  FOR_EACH (summand, form) {
    int64_t coefficient = residue(summand->coefficient, congruence->modulus);
    if (!coefficient)
      continue;
    linear_add(&congruence->terms, rational_of(coefficient), summand->variable);
    Clause factors = problem_factors(congruence->problem, &summand->variable);
    FOR_EACH (factor, &factors)
      if (!add_unknown(congruence, *factor))
        return false;
  }
  return true;
}

static bool has_few_cases(const Congruence *congruence) {
  double cases = 1;
  for (int i = 0; i < congruence->unknown_count; i++)
    cases *= (double)congruence->unknowns[i].count;
  return congruence->modulus <= MOST_CASES && cases <= MOST_CASES;
}

// The modulus is at most MOST_CASES, so no product overflows.
static int64_t evaluate(Congruence *congruence) {
  int64_t sum = 0;
  FOR_EACH (term, &congruence->terms) {
    int64_t product = term->coefficient.numerator;
    Clause factors = problem_factors(congruence->problem, &term->variable);
    FOR_EACH (factor, &factors) {
      const Unknown *unknown = find_unknown(congruence, *factor);
      product = product * (unknown->first + unknown->offset) % congruence->modulus;
    }
    sum = (sum + product) % congruence->modulus;
    budget_spend(congruence->budget, factors.count);
  }
  return sum;
}

static bool advance(Congruence *congruence) {
  for (int i = 0; i < congruence->unknown_count; i++) {
    if (++congruence->unknowns[i].offset < congruence->unknowns[i].count)
      return true;
    congruence->unknowns[i].offset = 0;
  }
  return false;
}

static bool is_missed_by_all_cases(Congruence *congruence, Window window) {
  int64_t modulus = congruence->modulus, low = residue(window.low, modulus);
  while ((evaluate(congruence) + modulus - low) % modulus > window.width &&
         !budget_expired(congruence->budget))
    if (!advance(congruence))
      return true;
  return false;
}

// For a prime modulus and at most one variable: whether no value of the window has a root.
static bool has_no_root(Congruence *congruence, Window window) {
  ulong prime = (ulong)congruence->modulus, low = (ulong)residue(window.low, congruence->modulus);
  FOR_EACH (term, &congruence->terms)
    if (problem_factors(congruence->problem, &term->variable).count > HIGHEST_ROOT_DEGREE)
      return false;
  nmod_poly_t polynomial;
  nmod_poly_factor_t roots;
  nmod_poly_init(polynomial, prime);
  nmod_poly_factor_init(roots);
  FOR_EACH (term, &congruence->terms) {
    int degree = problem_factors(congruence->problem, &term->variable).count;
    nmod_poly_set_coeff_ui(polynomial, degree,
                           n_addmod(nmod_poly_get_coeff_ui(polynomial, degree),
                                    (ulong)term->coefficient.numerator, prime));
  }
  bool has_root = false;
  for (int offset = 0; offset <= window.width && !has_root; offset++) {
    nmod_poly_set_coeff_ui(polynomial, 0, n_negmod(n_addmod(low, (ulong)offset, prime), prime));
    if (!nmod_poly_is_zero(polynomial))
      nmod_poly_roots(roots, polynomial, false);
    has_root = nmod_poly_is_zero(polynomial) || roots->num > 0;
    budget_spend(congruence->budget, TICKS_PER_ROOT * nmod_poly_length(polynomial));
  }
  nmod_poly_factor_clear(roots);
  nmod_poly_clear(polynomial);
  return !has_root;
}

// The checker of proofs can only enumerate.
static bool refutes(Congruence *congruence, Window window, int64_t modulus) {
  congruence->modulus = modulus;
  budget_spend(congruence->budget, 30);
  if (window.width + 1 >= modulus || !reduce(congruence, window.form))
    return false;
  if (has_few_cases(congruence))
    return is_missed_by_all_cases(congruence, window);
  return congruence->unknown_count <= 1 && !congruence->problem->meanings.proof &&
         n_is_prime((ulong)modulus) && has_no_root(congruence, window);
}

// The prime powers come first, since they have fewer residues than the whole coefficient.
static bool refutes_by_divisor(Congruence *congruence, Window window, int64_t coefficient) {
  n_factor_t factors;
  n_factor_init(&factors);
  n_factor(&factors, (ulong)coefficient, false);
  budget_spend(congruence->budget, TICKS_PER_FACTORISATION);
  for (int i = 0; i < factors.num; i++) {
    int64_t prime = (int64_t)factors.p[i], power = prime;
    for (int exponent = 1; exponent < factors.exp[i] && power * prime <= MOST_CASES; exponent++)
      power *= prime;
    if (refutes(congruence, window, power))
      return true;
  }
  return factors.num > 1 && refutes(congruence, window, coefficient);
}

static bool refutes_by_some_modulus(Congruence *congruence, Window window) {
  static const int moduli[] = {2, 3, 4, 5, 7, 8, 9, 16};
  for (int i = 0; i < COUNT_OF(moduli); i++)
    if (refutes(congruence, window, moduli[i]))
      return true;
  FOR_EACH (summand, window.form) {
    int64_t size = rational_bits(summand->coefficient) <= LONGEST_FACTORED
                       ? llabs(summand->coefficient.numerator)
                       : 0;
    if (size > 1 && window.form->count <= MOST_SUMMANDS && !budget_expired(congruence->budget) &&
        refutes_by_divisor(congruence, window, size))
      return true;
  }
  return false;
}

int64_t refuting_modulus(const Problem *problem, const Linear *form, const Interval *range,
                         const Interval *domains, Budget *budget) {
  assert(interval_is_finite(range) && !interval_is_empty(range));
  Congruence congruence = {.problem = problem, .domains = domains, .budget = budget};
  Rational width = {0};
  rational_subtract(&width, range->end[UPPER], range->end[LOWER]);
  bool is_refuted =
      rational_compare(width, rational_of(WIDEST_WINDOW)) < 0 &&
      refutes_by_some_modulus(&congruence, (Window){form, range->end[LOWER], (int)width.numerator});
  rational_clear(&width);
  linear_free(&congruence.terms);
  return is_refuted ? congruence.modulus : 0;
}
