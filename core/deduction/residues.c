// Equations modulo small numbers: powers take few residues, and a term vanishes modulo its
// coefficient.
#include "core/deduction/deduction.h"

enum { HIGHEST_MODULUS = 64, MOST_VARIABLES = 6, MOST_CASES = 5000, MOST_TICKS = 1000000 };

typedef struct {
  int variable;
  int first, count; // its residues run on from `first`
  int offset;       // of the present one
} Dial;

typedef struct {
  const Problem *problem;
  const Interval *domains;
  int modulus;
  Dial dials[MOST_VARIABLES];
  int dial_count;
  Linear terms; // those of the form that do not vanish, with reduced coefficients
} Congruence;

static int residue(Rational value, int modulus) {
  Rational result = {0};
  rational_euclidean_mod(&result, value, rational_of(modulus));
  return (int)result.numerator;
}

static Dial *find_dial(Congruence *congruence, int variable) {
  for (int i = 0; i < congruence->dial_count; i++)
    if (congruence->dials[i].variable == variable)
      return &congruence->dials[i];
  return NULL;
}

// Fails if there are too many.
static bool add_dial(Congruence *congruence, int variable) {
  if (find_dial(congruence, variable))
    return true;
  if (congruence->dial_count == MOST_VARIABLES)
    return false;
  const Interval *domain = &congruence->domains[variable];
  Dial dial = {.variable = variable, .count = congruence->modulus};
  if (interval_is_finite(domain)) {
    Rational width = {0};
    rational_subtract(&width, domain->end[UPPER], domain->end[LOWER]);
    dial.first = residue(domain->end[LOWER], congruence->modulus);
    dial.count = rational_compare(width, rational_of(dial.count)) < 0 ? (int)width.numerator + 1
                                                                      : dial.count;
    rational_clear(&width);
  }
  congruence->dials[congruence->dial_count++] = dial;
  return true;
}

static Clause factors_of(const Problem *problem, const int *monomial) {
  const IntVector *factors = &problem->monomials.items[*monomial].factors;
  return factors->count ? (Clause){factors->items, factors->count} : (Clause){monomial, 1};
}

// Fails if there are too many cases to try.
static bool reduce(Congruence *congruence, const Linear *form) {
  congruence->terms.count = congruence->dial_count = 0;
  FOR_EACH (summand, form) {
    int coefficient = residue(summand->coefficient, congruence->modulus);
    Clause factors =
        coefficient ? factors_of(congruence->problem, &summand->variable) : (Clause){0};
    if (coefficient)
      linear_add(&congruence->terms, rational_of(coefficient), summand->variable);
    FOR_EACH (factor, &factors)
      if (!add_dial(congruence, *factor))
        return false;
  }
  int64_t cases = 1;
  for (int i = 0; i < congruence->dial_count; i++)
    cases *= congruence->dials[i].count;
  return cases <= MOST_CASES;
}

static int evaluate(Congruence *congruence, Budget *budget) {
  int sum = 0;
  FOR_EACH (term, &congruence->terms) {
    int product = (int)term->coefficient.numerator;
    Clause factors = factors_of(congruence->problem, &term->variable);
    FOR_EACH (factor, &factors) {
      const Dial *dial = find_dial(congruence, *factor);
      product = product * (dial->first + dial->offset) % congruence->modulus;
    }
    sum = (sum + product) % congruence->modulus;
    budget_spend(budget, factors.count);
  }
  return sum;
}

static bool advance(Congruence *congruence) {
  for (int i = 0; i < congruence->dial_count; i++) {
    if (++congruence->dials[i].offset < congruence->dials[i].count)
      return true;
    congruence->dials[i].offset = 0;
  }
  return false;
}

static bool refutes(Congruence *congruence, const Atom *equation, int modulus, Budget *budget) {
  congruence->modulus = modulus;
  budget_spend(budget, 30);
  if (!reduce(congruence, &congruence->problem->forms.items[equation->form]))
    return false;
  int wanted = residue(equation->bound, modulus);
  while (evaluate(congruence, budget) != wanted && !budget_expired(budget))
    if (!advance(congruence))
      return true;
  return false;
}

static bool refutes_by_some_modulus(Congruence *congruence, const Atom *equation, Budget *budget) {
  static const int moduli[] = {2, 3, 4, 5, 7, 8, 9, 16};
  const Linear *form = &congruence->problem->forms.items[equation->form];
  FOR_EACH (summand, form)
    if (!congruence->problem->monomials.items[summand->variable].is_integer)
      return false;
  for (int i = 0; i < COUNT_OF(moduli); i++)
    if (refutes(congruence, equation, moduli[i], budget))
      return true;
  FOR_EACH (summand, form) {
    int64_t size =
        rational_is_word(summand->coefficient) ? llabs(summand->coefficient.numerator) : 0;
    if (size > 1 && size <= HIGHEST_MODULUS && form->count <= HIGHEST_MODULUS &&
        refutes(congruence, equation, (int)size, budget))
      return true;
  }
  return false;
}

bool residues_refute(const Problem *problem, const Interval *domains, Budget *budget) {
  Congruence congruence = {.problem = problem, .domains = domains};
  uint64_t end = budget->ticks + MOST_TICKS;
  bool refuted = false;
  for (int i = 0; !refuted && i < problem_clause_count(problem) && budget->ticks < end; i++) {
    Clause clause = problem_clause(problem, i);
    if (clause.count == 1 && clause.items[0] > 0 &&
        problem->atoms.items[clause.items[0]].relation == RELATION_EQUAL)
      refuted =
          refutes_by_some_modulus(&congruence, &problem->atoms.items[clause.items[0]], budget);
  }
  linear_free(&congruence.terms);
  return refuted;
}
