#include "sls/integer/values.h"

// Without a bound of its own a variable stays this small, which leaves room for its products.
static const int64_t WIDEST = INT64_C(1) << 40;

bool integer_values_init(IntegerValues *values, Walk *walk, const Incidence *incidence) {
  const Problem *problem = incidence->problem;
  *values = (IntegerValues){.walk = walk, .incidence = incidence};
  if (!problem_fits_words(problem, 61))
    return false;
  values->monomials = ALLOCATE(int64_t, problem->monomials.count);
  values->changes = ALLOCATE(int64_t, problem->monomials.count);
  values->forms = ALLOCATE(int64_t, problem->forms.count);
  slopes_init(&values->slopes, incidence, values->monomials);
  VECTOR_EXTEND(&values->variables, problem->monomials.count);
  VECTOR_RESERVE(&values->changed, problem->monomials.count);
  VECTOR_RESERVE(&values->flips, problem->atoms.count);
  FOR_EACH (atom, &problem->atoms)
    VECTOR_PUSH(&values->atoms,
                (IntegerAtom){atom->relation == RELATION_EQUAL ? atom->bound.numerator : INT64_MIN,
                              atom->bound.numerator});
  return true;
}

void integer_values_free(IntegerValues *values) {
  VECTOR_FREE(&values->variables);
  VECTOR_FREE(&values->atoms);
  slopes_free(&values->slopes);
  free(values->monomials);
  free(values->forms);
  free(values->changes);
  VECTOR_FREE(&values->flips);
  VECTOR_FREE(&values->changed);
}

static inline bool holds(const IntegerValues *values, int boolean, int64_t value) {
  const IntegerAtom *atom = &values->atoms.items[boolean];
  return (value >= atom->low) & (value <= atom->high);
}

static void read_bound(IntegerValues *values, Literal unit) {
  const Problem *problem = values->incidence->problem;
  const Atom *atom = &problem->atoms.items[literal_boolean(unit)];
  if (atom->relation == RELATION_NONE || problem->forms.items[atom->form].count != 1)
    return;
  IntegerVariable *variable =
      &values->variables.items[problem->forms.items[atom->form].items[0].variable];
  IntegerAtom range = values->atoms.items[literal_boolean(unit)];
  if (unit < 0 && atom->relation == RELATION_EQUAL)
    return;
  variable->low = MAX(variable->low, unit > 0 ? range.low : range.high + 1);
  variable->high = MIN(variable->high, unit > 0 ? range.high : INT64_MAX);
}

static void find_domains(IntegerValues *values) {
  FOR_EACH (variable, &values->variables)
    *variable = (IntegerVariable){.low = INT64_MIN, .high = INT64_MAX, .best = variable->best};
  for (int i = 0; i < values->walk->clauses.count; i++)
    if (values->walk->clauses.items[i].count == 1)
      read_bound(values, walk_clause(values->walk, i).items[0]);
  FOR_EACH (variable, &values->variables) {
    variable->home = MIN(MAX(0, variable->low), variable->high);
    if (variable->low > INT64_MIN && variable->high < INT64_MAX)
      continue;
    // A one-sided bound stays an ordinary clause, which the search may break on its way.
    variable->low = variable->home - WIDEST;
    variable->high = variable->home + WIDEST;
  }
}

static void note_change(IntegerValues *values, int variable) {
  if (!values->variables.items[variable].has_changed)
    VECTOR_PUSH(&values->changed, variable);
  values->variables.items[variable].has_changed = true;
}

static int64_t starting_value(const IntegerVariable *variable, Rational suggestion) {
  if (rational_is_big(suggestion))
    return variable->home;
  return MIN(MAX(suggestion.numerator / (suggestion.excess + 1), variable->low), variable->high);
}

static inline bool multiply_factors(const IntegerValues *values, const IntVector *factors,
                                    int64_t *product) {
  bool overflow = false;
  *product = 1;
  FOR_EACH (factor, factors)
    overflow |= __builtin_mul_overflow(*product, values->monomials[*factor], product);
  return !overflow;
}

static bool compute_form(IntegerValues *values, int form) {
  int64_t sum = 0, product;
  FOR_EACH (summand, &values->incidence->problem->forms.items[form])
    if (__builtin_mul_overflow(summand->coefficient.numerator, values->monomials[summand->variable],
                               &product) ||
        __builtin_add_overflow(sum, product, &sum))
      return false;
  values->forms[form] = sum;
  Clause atoms = incidence_atoms(values->incidence, form);
  FOR_EACH (boolean, &atoms)
    walk_boolean(values->walk, *boolean)->truth = holds(values, *boolean, sum);
  return true;
}

bool integer_values_reset(IntegerValues *values, const Assignment *initial) {
  const Problem *problem = values->incidence->problem;
  values->changed.count = 0;
  find_domains(values);
  budget_spend(&values->walk->context->budget, values->incidence->pieces.count);
  for (int i = 0; i < problem->monomials.count; i++) {
    const IntegerVariable *variable = &values->variables.items[i];
    if (problem->monomials.items[i].factors.count) {
      if (!multiply_factors(values, &problem->monomials.items[i].factors, &values->monomials[i]))
        return false;
      continue;
    }
    values->monomials[i] =
        initial ? starting_value(variable, initial->values.items[i]) : variable->home;
    note_change(values, i);
  }
  for (int form = 0; form < problem->forms.count; form++)
    if (incidence_atoms(values->incidence, form).count && !compute_form(values, form))
      return false;
  slopes_reset(&values->slopes);
  return true;
}

static inline bool compute_changes(IntegerValues *values, IntegerMove move) {
  const IntVector *monomials = &values->incidence->variables.items[move.variable].monomials;
  const Monomial *definitions = values->incidence->problem->monomials.items;
  int64_t old = values->monomials[move.variable], product;
  bool valid = !__builtin_sub_overflow(move.value, old, &values->changes[move.variable]);
  values->monomials[move.variable] = move.value;
  for (int i = 1; i < monomials->count; i++) {
    int monomial = monomials->items[i];
    valid &= multiply_factors(values, &definitions[monomial].factors, &product);
    valid &=
        !__builtin_sub_overflow(product, values->monomials[monomial], &values->changes[monomial]);
  }
  values->monomials[move.variable] = old;
  return valid;
}

static inline bool changed_form(const IntegerValues *values, const Slice *slice, int64_t *sum) {
  bool overflow = false;
  *sum = values->forms[slice->form];
  for (int i = 0; i < slice->count; i++) {
    int64_t product;
    overflow |= __builtin_mul_overflow(slice->items[i].coefficient.numerator,
                                       values->changes[slice->items[i].monomial], &product);
    overflow |= __builtin_add_overflow(*sum, product, sum);
  }
  return !overflow;
}

// Sets `changes` and `flips`. Fails on overflow.
static bool try_exactly(IntegerValues *values, IntegerMove move) {
  const VariableUses *uses = &values->incidence->variables.items[move.variable];
  budget_spend(&values->walk->context->budget, 2 + uses->slices.count + uses->monomials.count / 2);
  if (!compute_changes(values, move))
    return false;
  int count = 0;
  FOR_EACH (slice, &uses->slices) {
    int64_t sum, old = values->forms[slice->form];
    if (!changed_form(values, slice, &sum))
      return false;
    if (sum == old)
      continue;
    Clause atoms = incidence_atoms(values->incidence, slice->form);
    for (int i = 0; i < atoms.count; i++) {
      values->flips.items[count] = atoms.items[i];
      count += holds(values, atoms.items[i], sum) != holds(values, atoms.items[i], old);
    }
  }
  values->flips.count = count;
  return true;
}

// Sets `flips`. Fails on overflow.
static bool try_by_slopes(IntegerValues *values, IntegerMove move) {
  const SlopeUses *uses = &values->slopes.variables.items[move.variable];
  const int64_t *slopes = values->slopes.items;
  int *flips = values->flips.items, count = 0;
  int64_t distance, sum;
  bool overflow = __builtin_sub_overflow(move.value, values->monomials[move.variable], &distance);
  FOR_EACH (contact, &uses->contacts) {
    if (!slopes[contact->slice])
      continue;
    overflow |= __builtin_mul_overflow(slopes[contact->slice], distance, &sum);
    overflow |= __builtin_add_overflow(sum, values->forms[contact->form], &sum);
    flips[count] = contact->boolean;
    count += holds(values, contact->boolean, sum) !=
             values->walk->booleans.items[contact->boolean].truth;
  }
  values->flips.count = count;
  budget_spend(&values->walk->context->budget, 1 + uses->contacts.count / 4);
  return !overflow;
}

bool integer_values_score(IntegerValues *values, IntegerMove move, int64_t *score) {
  if (!(values->slopes.variables.items[move.variable].has_slopes ? try_by_slopes(values, move)
                                                                 : try_exactly(values, move)))
    return false;
  *score = incidence_score(values->incidence, values->walk, move.variable, &values->flips);
  return true;
}

void integer_values_move(IntegerValues *values, IntegerMove move) {
  if (!try_exactly(values, move))
    return;
  const VariableUses *uses = &values->incidence->variables.items[move.variable];
  FOR_EACH (slice, &uses->slices) {
    int64_t sum;
    changed_form(values, slice, &sum);
    values->forms[slice->form] = sum;
  }
  FOR_EACH (monomial, &uses->monomials)
    values->monomials[*monomial] += values->changes[*monomial];
  FOR_EACH (boolean, &values->flips)
    walk_flip(values->walk, *boolean);
  budget_spend(&values->walk->context->budget, slopes_follow(&values->slopes, move.variable) / 2);
  note_change(values, move.variable);
}

void integer_values_keep_best(IntegerValues *values) {
  while (values->changed.count) {
    int variable = VECTOR_POP(&values->changed);
    values->variables.items[variable].has_changed = false;
    values->variables.items[variable].best = values->monomials[variable];
  }
}
