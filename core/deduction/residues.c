#include "core/deduction/residues.h"

#include "core/problem/meanings.h"

// The values that unit clauses allow a form over the integers.
typedef struct {
  const Linear *form;
  Rational low; // borrowed
  int width;    // the highest value less `low`
} Window;

enum { HIGHEST_MODULUS = 64, MOST_VARIABLES = 6, MOST_CASES = 5000, MOST_TICKS = 1000000 };

typedef struct {
  int variable;
  int first, count; // its residues run on from `first`
  int offset;       // of the present one
} Unknown;

typedef struct {
  const Problem *problem;
  const Interval *domains;
  uint64_t last_tick;
  int modulus;
  Unknown unknowns[MOST_VARIABLES];
  int unknown_count;
  Linear terms; // those of the form that do not vanish, with reduced coefficients
} Congruence;

static int residue(Rational value, int modulus) {
  Rational result = {0};
  rational_euclidean_mod(&result, value, rational_of(modulus));
  return (int)result.numerator;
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
    unknown.count = rational_compare(width, rational_of(unknown.count)) < 0
                        ? (int)width.numerator + 1
                        : unknown.count;
    rational_clear(&width);
  }
  congruence->unknowns[congruence->unknown_count++] = unknown;
  return true;
}

static Clause factors_of(const Problem *problem, const int *monomial) {
  const IntVector *factors = &problem->monomials.items[*monomial].factors;
  return factors->count ? (Clause){factors->items, factors->count} : (Clause){monomial, 1};
}

// Reduces the form by the modulus, and collects its variables. Fails if they have too many
// combinations of residues to try.
static bool reduce(Congruence *congruence, const Linear *form) {
  congruence->terms.count = congruence->unknown_count = 0;
  FOR_EACH (summand, form) {
    int coefficient = residue(summand->coefficient, congruence->modulus);
    Clause factors =
        coefficient ? factors_of(congruence->problem, &summand->variable) : (Clause){0};
    if (coefficient)
      linear_add(&congruence->terms, rational_of(coefficient), summand->variable);
    FOR_EACH (factor, &factors)
      if (!add_unknown(congruence, *factor))
        return false;
  }
  int64_t cases = 1;
  for (int i = 0; i < congruence->unknown_count; i++)
    cases *= congruence->unknowns[i].count;
  return cases <= MOST_CASES;
}

static int evaluate(Congruence *congruence, Budget *budget) {
  int sum = 0;
  FOR_EACH (term, &congruence->terms) {
    int product = (int)term->coefficient.numerator;
    Clause factors = factors_of(congruence->problem, &term->variable);
    FOR_EACH (factor, &factors) {
      const Unknown *unknown = find_unknown(congruence, *factor);
      product = product * (unknown->first + unknown->offset) % congruence->modulus;
    }
    sum = (sum + product) % congruence->modulus;
    budget_spend(budget, factors.count);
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

static bool refutes(Congruence *congruence, Window window, int modulus, Budget *budget) {
  congruence->modulus = modulus;
  budget_spend(budget, 30);
  if (window.width + 1 >= modulus || !reduce(congruence, window.form))
    return false;
  int low = residue(window.low, modulus);
  while ((evaluate(congruence, budget) + modulus - low) % modulus > window.width &&
         budget->ticks < congruence->last_tick && !budget_expired(budget))
    if (!advance(congruence))
      return true;
  return false;
}

static bool refutes_by_some_modulus(Congruence *congruence, Window window, Budget *budget) {
  static const int moduli[] = {2, 3, 4, 5, 7, 8, 9, 16};
  for (int i = 0; i < COUNT_OF(moduli); i++)
    if (refutes(congruence, window, moduli[i], budget))
      return true;
  FOR_EACH (summand, window.form) {
    int64_t size =
        rational_is_word(summand->coefficient) ? llabs(summand->coefficient.numerator) : 0;
    if (size > 1 && size <= HIGHEST_MODULUS && window.form->count <= HIGHEST_MODULUS &&
        refutes(congruence, window, (int)size, budget))
      return true;
  }
  return false;
}

static bool is_over_integers(const Problem *problem, const Linear *form) {
  FOR_EACH (summand, form)
    if (!problem->monomials.items[summand->variable].is_integer)
      return false;
  return true;
}

// A disequality counts only at an end of the range, as in `(mod x 4)` that is not 0.
static void apply_unit(const Problem *problem, Literal unit, Interval *ranges) {
  const Atom *atom = &problem->atoms.items[literal_boolean(unit)];
  if (atom->relation == RELATION_NONE ||
      !is_over_integers(problem, &problem->forms.items[atom->form]))
    return;
  assert(atom->relation != RELATION_AT_LEAST && rational_is_integer(atom->bound));
  Interval *range = &ranges[atom->form];
  Rational next = {0};
  for (Side side = LOWER; side <= UPPER; side++) {
    rational_subtract(&next, atom->bound, rational_of(side_sign(side)));
    if (unit > 0 && (side == UPPER || atom->relation == RELATION_EQUAL))
      interval_tighten(range, side, atom->bound);
    if (unit < 0 && (atom->relation == RELATION_EQUAL ? interval_within(range, side, atom->bound)
                                                      : side == LOWER))
      interval_tighten(range, side, next);
  }
  rational_clear(&next);
}

// By form. The second pass lets a disequality see the bounds that follow it.
static Interval *find_ranges(const Problem *problem) {
  Interval *ranges = ALLOCATE(Interval, problem->forms.count);
  for (int pass = 0; pass < 2; pass++)
    for (int i = 0; i < problem_clause_count(problem); i++)
      if (problem_clause(problem, i).count == 1)
        apply_unit(problem, problem_clause(problem, i).items[0], ranges);
  return ranges;
}

static bool refutes_range(Congruence *congruence, const Linear *form, const Interval *range,
                          Budget *budget) {
  if (!interval_is_finite(range) || interval_is_empty(range))
    return interval_is_empty(range);
  Rational width = {0};
  rational_subtract(&width, range->end[UPPER], range->end[LOWER]);
  bool refuted = rational_compare(width, rational_of(HIGHEST_MODULUS)) < 0 &&
                 budget->ticks < congruence->last_tick &&
                 refutes_by_some_modulus(
                     congruence, (Window){form, range->end[LOWER], (int)width.numerator}, budget);
  rational_clear(&width);
  return refuted;
}

// The unit clauses on the form leave it only values that the last modulus excludes.
static void state_refutation(const Congruence *congruence, int form, const Interval *range) {
  const Problem *problem = congruence->problem;
  Proof *proof = problem->meanings.proof;
  Reason reason = {0};
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Clause clause = problem_clause(problem, i);
    const Atom *atom =
        clause.count == 1 ? &problem->atoms.items[literal_boolean(clause.items[0])] : NULL;
    if (atom && atom->relation != RELATION_NONE && atom->form == form)
      reason_cite(&reason, proof_find(proof, SPAN(meaning_of_literal(problem, clause.items[0]))));
  }
  Term sum = meaning_of_form(problem, &problem->forms.items[form]);
  Rational value = rational_copy(range->end[LOWER]);
  for (; rational_compare(value, range->end[UPPER]) <= 0;
       rational_add(&value, value, rational_of(1))) {
    Term equation = terms_equal(&proof->terms, sum, terms_constant(&proof->terms, value));
    reason_cite(&reason, proof_modulo(proof, equation, congruence->modulus));
  }
  proof_lemma(proof, (IntSpan){0}, &reason);
  rational_clear(&value);
  reason_free(&reason);
}

bool residues_refute(const Problem *problem, const Interval *domains, Budget *budget) {
  Congruence congruence = {
      .problem = problem, .domains = domains, .last_tick = budget->ticks + MOST_TICKS};
  Interval *ranges = find_ranges(problem);
  bool refuted = false;
  for (int form = 0; form < problem->forms.count; form++) {
    if (!refuted &&
        refutes_range(&congruence, &problem->forms.items[form], &ranges[form], budget)) {
      refuted = true;
      if (problem->meanings.proof)
        state_refutation(&congruence, form, &ranges[form]);
    }
    interval_clear(&ranges[form]);
  }
  free(ranges);
  linear_free(&congruence.terms);
  return refuted;
}
