#include "sls/real/values.h"

enum { DENOMINATOR_BITS = 20, NUMERATOR_BITS = 40 };

void real_values_init(RealValues *values, Walk *walk, const Incidence *incidence) {
  const Problem *problem = incidence->problem;
  *values = (RealValues){.walk = walk, .incidence = incidence};
  VECTOR_EXTEND(&values->monomials, problem->monomials.count);
  VECTOR_EXTEND(&values->best, problem->monomials.count);
  VECTOR_EXTEND(&values->changes, problem->monomials.count);
  VECTOR_EXTEND(&values->has_changed, problem->monomials.count);
  VECTOR_EXTEND(&values->forms, problem->forms.count);
  VECTOR_EXTEND(&values->sums, problem->forms.count);
}

void real_values_free(RealValues *values) {
  rational_vector_free(&values->monomials);
  rational_vector_free(&values->forms);
  rational_vector_free(&values->best);
  rational_vector_free(&values->changes);
  rational_vector_free(&values->sums);
  rational_vector_free(&values->coefficients);
  VECTOR_FREE(&values->changed);
  VECTOR_FREE(&values->has_changed);
  VECTOR_FREE(&values->flips);
}

bool is_modest_value(Rational value) {
  return !rational_is_big(value) && value.excess < INT64_C(1) << DENOMINATOR_BITS &&
         llabs(value.numerator) < INT64_C(1) << NUMERATOR_BITS;
}

static void spend_on(const RealValues *values, Rational result) {
  int64_t ticks = rational_is_big(result) ? 60 + rational_bits(result) / 4 : 6;
  budget_spend(&values->walk->context->budget, rational_is_word(result) ? 1 : ticks);
}

static void note_change(RealValues *values, int variable) {
  if (!values->has_changed.items[variable])
    VECTOR_PUSH(&values->changed, variable);
  values->has_changed.items[variable] = true;
}

// Multiplies the values of the monomial's factors, leaving out those that equal `except`.
static void multiply_factors(const RealValues *values, int monomial, int except,
                             Rational *product) {
  FOR_EACH (factor, &values->incidence->problem->monomials.items[monomial].factors)
    if (*factor != except && !rational_is_zero(*product))
      rational_multiply(product, *product, values->monomials.items[*factor]);
  spend_on(values, *product);
}

void real_values_reset(RealValues *values, const Assignment *initial) {
  const Problem *problem = values->incidence->problem;
  for (int i = 0; i < problem->monomials.count; i++) {
    const Monomial *monomial = &problem->monomials.items[i];
    Rational *value = &values->monomials.items[i];
    rational_set(value, rational_of(monomial->factors.count > 0));
    multiply_factors(values, i, -1, value);
    if (monomial->factors.count)
      continue;
    if (initial && is_modest_value(initial->values.items[i]))
      (monomial->is_integer ? rational_round : rational_set)(value, initial->values.items[i]);
    note_change(values, i);
  }
  for (int form = 0; form < problem->forms.count; form++) {
    Clause atoms = incidence_atoms(values->incidence, form);
    if (atoms.count)
      linear_evaluate(&problem->forms.items[form], values->monomials.items,
                      &values->forms.items[form]);
    FOR_EACH (boolean, &atoms)
      walk_boolean(values->walk, *boolean)->truth =
          atom_holds(&problem->atoms.items[*boolean], values->forms.items[form]);
  }
  budget_spend(&values->walk->context->budget, 2 * (int64_t)values->incidence->pieces.count);
}

static void compute_changes(RealValues *values, RealMove move) {
  const IntVector *monomials = &values->incidence->variables.items[move.variable].monomials;
  Rational *own = &values->monomials.items[move.variable];
  rational_subtract(&values->changes.items[move.variable], move.value, *own);
  SWAP(*own, move.value);
  for (int i = 1; i < monomials->count; i++) {
    Rational *change = &values->changes.items[monomials->items[i]];
    rational_set(change, rational_of(1));
    multiply_factors(values, monomials->items[i], -1, change);
    rational_subtract(change, *change, values->monomials.items[monomials->items[i]]);
  }
  *own = move.value;
}

void real_values_try(RealValues *values, RealMove move) {
  const VariableUses *uses = &values->incidence->variables.items[move.variable];
  const Atom *definitions = values->incidence->problem->atoms.items;
  compute_changes(values, move);
  values->flips.count = 0;
  for (int i = 0; i < uses->slices.count; i++) {
    const Slice *slice = &uses->slices.items[i];
    Rational *sum = &values->sums.items[i];
    rational_set(sum, values->forms.items[slice->form]);
    FOR_EACH (piece, slice)
      if (!rational_is_zero(values->changes.items[piece->monomial]))
        rational_add_product(sum, piece->coefficient, values->changes.items[piece->monomial]);
    spend_on(values, *sum);
    Clause atoms = incidence_atoms(values->incidence, slice->form);
    FOR_EACH (boolean, &atoms)
      if (atom_holds(&definitions[*boolean], *sum) != walk_holds(values->walk, *boolean))
        VECTOR_PUSH(&values->flips, *boolean);
  }
  budget_spend(&values->walk->context->budget, 8 + uses->slices.count);
}

void real_values_move(RealValues *values, RealMove move) {
  const VariableUses *uses = &values->incidence->variables.items[move.variable];
  real_values_try(values, move);
  for (int i = 0; i < uses->slices.count; i++)
    SWAP(values->forms.items[uses->slices.items[i].form], values->sums.items[i]);
  FOR_EACH (monomial, &uses->monomials)
    rational_add(&values->monomials.items[*monomial], values->monomials.items[*monomial],
                 values->changes.items[*monomial]);
  FOR_EACH (boolean, &values->flips)
    walk_flip(values->walk, *boolean);
  note_change(values, move.variable);
}

void real_values_keep_best(RealValues *values) {
  while (values->changed.count) {
    int variable = VECTOR_POP(&values->changed);
    values->has_changed.items[variable] = false;
    values->best.items[variable] = values->monomials.items[variable];
  }
}

int real_values_restrict(RealValues *values, const Slice *slice, Rational bound) {
  RationalVector *coefficients = &values->coefficients;
  Rational cofactor = {0};
  while (coefficients->count)
    rational_clear(&VECTOR_POP(coefficients));
  VECTOR_EXTEND(coefficients, 2);
  FOR_EACH (piece, slice) {
    VECTOR_EXTEND(coefficients, piece->exponent + 1);
    rational_set(&cofactor, piece->coefficient);
    multiply_factors(values, piece->monomial, slice->variable, &cofactor);
    rational_add(&coefficients->items[piece->exponent], coefficients->items[piece->exponent],
                 cofactor);
    rational_add_product(&coefficients->items[0], piece->coefficient,
                         values->monomials.items[piece->monomial]);
  }
  rational_clear(&cofactor);
  rational_subtract(&coefficients->items[0], values->forms.items[slice->form],
                    coefficients->items[0]);
  rational_subtract(&coefficients->items[0], coefficients->items[0], bound);
  budget_spend(&values->walk->context->budget, 10);
  while (coefficients->count > 1 && rational_is_zero(VECTOR_LAST(coefficients)))
    coefficients->count--;
  return coefficients->count - 1;
}
