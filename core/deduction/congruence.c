#include "core/deduction/congruence.h"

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
  const Interval *domains; // NULL if they are not to be used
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

// Adds the variable to those whose residues are enumerated. Fails if there is no room for it.
static bool add_unknown(Congruence *congruence, int variable) {
  if (find_unknown(congruence, variable))
    return true;
  if (congruence->unknown_count == MOST_VARIABLES)
    return false;
  const Interval *domain = congruence->domains ? &congruence->domains[variable] : &(Interval){0};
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

static bool refutes(Congruence *congruence, Window window, int64_t modulus) {
  congruence->modulus = modulus;
  budget_spend(congruence->budget, 30);
  if (window.width + 1 >= modulus || !reduce(congruence, window.form))
    return false;
  if (has_few_cases(congruence))
    return is_missed_by_all_cases(congruence, window);
  return congruence->unknown_count <= 1 && n_is_prime((ulong)modulus) &&
         has_no_root(congruence, window);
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

// Fails if the range is too wide.
static bool make_window(const Linear *form, const Interval *range, Window *window) {
  assert(interval_is_finite(range) && !interval_is_empty(range));
  Rational width = {0};
  rational_subtract(&width, range->end[UPPER], range->end[LOWER]);
  bool is_narrow = rational_compare(width, rational_of(WIDEST_WINDOW)) < 0;
  *window = (Window){form, range->end[LOWER], is_narrow ? (int)width.numerator : 0};
  rational_clear(&width);
  return is_narrow;
}

int64_t refuting_modulus(const Problem *problem, const Linear *form, const Interval *range,
                         const Interval *domains, Budget *budget) {
  Congruence congruence = {.problem = problem, .domains = domains, .budget = budget};
  Window window;
  bool is_refuted =
      make_window(form, range, &window) && refutes_by_some_modulus(&congruence, window);
  linear_free(&congruence.terms);
  return is_refuted ? congruence.modulus : 0;
}

// The checker enumerates all residues of the variables of the expansion. Those are others than the
// problem's if one of these stands for a sum or a product.
static bool is_checkable(Congruence *congruence, Window window) {
  const Problem *problem = congruence->problem;
  if (!reduce(congruence, window.form) || !has_few_cases(congruence))
    return false;
  for (int i = 0; i < congruence->unknown_count; i++) {
    TermKind kind = term_kind(&problem->meanings.proof->terms,
                              meaning_of_monomial(problem, congruence->unknowns[i].variable));
    if (kind == KIND_SUM || kind == KIND_PRODUCT)
      return false;
  }
  return is_missed_by_all_cases(congruence, window);
}

static bool cite_each_value(const Problem *problem, const Linear *form, const Interval *range,
                            int64_t modulus, Reason *reason) {
  Proof *proof = problem->meanings.proof;
  Congruence congruence = {
      .problem = problem, .budget = &(Budget){.next_poll = UINT64_MAX}, .modulus = modulus};
  Window window;
  bool is_checked = make_window(form, range, &window) && is_checkable(&congruence, window);
  Rational value = {0};
  for (int offset = 0; is_checked && offset <= window.width; offset++) {
    rational_add(&value, window.low, rational_of(offset));
    Term equation = terms_equal(&proof->terms, meaning_of_form(problem, form),
                                terms_constant(&proof->terms, value));
    reason_cite(reason, proof_modulo(proof, equation, (int)modulus));
  }
  rational_clear(&value);
  linear_free(&congruence.terms);
  return is_checked;
}

// The checker knows no domains. But a bounded variable that is a summand of its own, as a remainder
// is, can be moved into the range.
static bool cite_with_wider_range(const Problem *problem, const Linear *form, const Interval *range,
                                  const Interval *domains, int64_t modulus, Reason *reason) {
  Linear rest = {0};
  Interval wider = {0};
  Rational negated = {0};
  interval_set(&wider, range);
  FOR_EACH (summand, form) {
    const Interval *domain = &domains[summand->variable];
    if (problem->monomials.items[summand->variable].factors.count || !interval_is_finite(domain) ||
        !residue(summand->coefficient, modulus)) {
      linear_add(&rest, summand->coefficient, summand->variable);
      continue;
    }
    rational_negate(&negated, summand->coefficient);
    interval_add_multiple(&wider, negated, domain);
    cite_interval(problem, summand->variable, domain, reason);
  }
  bool is_checked = cite_each_value(problem, &rest, &wider, modulus, reason);
  linear_free(&rest);
  interval_clear(&wider);
  rational_clear(&negated);
  return is_checked;
}

bool cite_modulus(const Problem *problem, const Linear *form, const Interval *range,
                  const Interval *domains, int64_t modulus, Reason *reason) {
  bool is_checked = cite_each_value(problem, form, range, modulus, reason) ||
                    cite_with_wider_range(problem, form, range, domains, modulus, reason);
  if (!is_checked && problem->meanings.proof->refuses_trust) {
    reason_clear(reason);
    return false;
  }
  reason->topic = TOPIC_RESIDUES;
  reason->is_trusted = !is_checked;
  return true;
}
