// Variables and bounds.
#include "theory/simplex/simplex.h"

void simplex_init(Simplex *simplex, Context *context) {
  *simplex = (Simplex){.context = context, .epoch = 1};
}

void simplex_free(Simplex *simplex) {
  tableau_free(&simplex->tableau);
  FOR_EACH (variable, &simplex->variables)
    delta_clear(&variable->value);
  FOR_EACH (definition, &simplex->definitions)
    linear_free(definition);
  FOR_EACH (users, &simplex->users)
    VECTOR_FREE(users);
  FOR_EACH (saved, &simplex->saved)
    delta_clear(&saved->value);
  VECTOR_FREE(&simplex->variables);
  VECTOR_FREE(&simplex->definitions);
  VECTOR_FREE(&simplex->users);
  hash_index_free(&simplex->slacks);
  VECTOR_FREE(&simplex->bounds);
  VECTOR_FREE(&simplex->saved);
  VECTOR_FREE(&simplex->woken);
  VECTOR_FREE(&simplex->moved);
  VECTOR_FREE(&simplex->suspects);
  VECTOR_FREE(&simplex->conflict);
}

int simplex_add_variable(Simplex *simplex, bool is_integer) {
  VECTOR_PUSH(
      &simplex->variables,
      (Variable){.bounds = {NO_BOUND, NO_BOUND}, .row = NON_BASIC, .is_integer = is_integer});
  VECTOR_PUSH(&simplex->definitions, (Linear){0});
  VECTOR_EXTEND(&simplex->users, simplex->variables.count);
  tableau_add_column(&simplex->tableau);
  return simplex->variables.count - 1;
}

int simplex_add_slack(Simplex *simplex, const Linear *form) {
  int slack = simplex_add_variable(simplex, true);
  Variable *variable = simplex_variable(simplex, slack);
  variable->row = DORMANT;
  variable->is_slack = true;
  FOR_EACH (summand, form) {
    assert(!simplex_variable(simplex, summand->variable)->is_slack);
    variable->is_integer &= simplex_variable(simplex, summand->variable)->is_integer;
    VECTOR_PUSH(&simplex->users.items[summand->variable], slack);
  }
  linear_add_multiple(&simplex->definitions.items[slack], rational_of(1), form);
  return slack;
}

int simplex_name(Simplex *simplex, const Linear *form) {
  if (form->count == 1) {
    assert(rational_is(form->items[0].coefficient, 1));
    return form->items[0].variable;
  }
  uint32_t hash = linear_hash(form);
  HASH_INDEX_FOR_MATCHES (slot, &simplex->slacks, hash)
    if (linear_equal(&simplex->definitions.items[slot->id], form))
      return slot->id;
  int slack = simplex_add_slack(simplex, form);
  hash_index_insert(&simplex->slacks, hash, slack);
  return slack;
}

void simplex_expand(const Simplex *simplex, Linear *sum, Rational factor, int variable) {
  if (simplex_variable(simplex, variable)->is_slack)
    linear_add_multiple(sum, factor, &simplex->definitions.items[variable]);
  else
    linear_add(sum, factor, variable);
}

bool simplex_assert(Simplex *simplex, int variable, Side side, const DeltaRational *limit,
                    Literal cause) {
  if (simplex_excess(simplex, variable, side, limit) >= 0)
    return true;
  if (simplex_excess(simplex, variable, side_opposite(side), limit) > 0) {
    simplex->conflict.count = 0;
    VECTOR_PUSH(&simplex->conflict, cause);
    VECTOR_PUSH(&simplex->conflict, simplex_bound(simplex, variable, side_opposite(side))->cause);
    return false;
  }
  int *current = &simplex_variable(simplex, variable)->bounds[side];
  VECTOR_PUSH(&simplex->bounds, (Bound){*limit, variable, side, cause, *current});
  *current = simplex->bounds.count - 1;
  return true;
}

void simplex_retract(Simplex *simplex, int count) {
  while (simplex->bounds.count > count) {
    const Bound *bound = &VECTOR_POP(&simplex->bounds);
    simplex_variable(simplex, bound->variable)->bounds[bound->side] = bound->previous;
  }
  simplex->checked = MIN(simplex->checked, count);
}

void simplex_make_permanent(Simplex *simplex, int first) {
  assert(simplex->checked == simplex->bounds.count);
  for (int place = first; place < simplex->bounds.count; place++) {
    int variable = simplex->bounds.items[place].variable;
    if (!simplex_is_fixed(simplex, variable))
      continue;
    simplex_variable(simplex, variable)->is_pinned = true;
    tableau_clear_column(&simplex->tableau, variable);
  }
}

void simplex_compute_slack(Simplex *simplex, int slack) {
  Variable *variable = simplex_variable(simplex, slack);
  RationalSum value = {.denominator = 1}, delta = {.denominator = 1};
  FOR_EACH (summand, &simplex->definitions.items[slack]) {
    const DeltaRational *part = &simplex_variable(simplex, summand->variable)->value;
    rational_sum_add(&value, summand->coefficient, part->value);
    rational_sum_add(&delta, summand->coefficient, part->delta);
  }
  rational_sum_finish(&value, &variable->value.value);
  rational_sum_finish(&delta, &variable->value.delta);
  variable->computed_at = simplex->epoch;
  budget_spend(&simplex->context->budget, simplex->definitions.items[slack].count *
                                              (1 + rational_extra_ticks(variable->value.value)));
}

const DeltaRational *simplex_value(Simplex *simplex, int variable) {
  Variable *state = simplex_variable(simplex, variable);
  if (state->row == DORMANT && state->computed_at != simplex->epoch)
    simplex_compute_slack(simplex, variable);
  return &state->value;
}

// Finds a power of two below a limit of at most 1. Such a value for the infinitesimal keeps the
// denominators of the model small.
static void set_power_of_two_below(Rational *result, Rational limit) {
  fmpz power = 1;
  rational_divide(result, rational_of(1), limit);
  rational_floor(result, *result);
  fmpz_mul_2exp(&power, &power, (ulong)rational_bits(*result));
  rational_set_fmpz(result, &power);
  rational_divide(result, rational_of(1), *result);
  fmpz_clear(&power);
}

static void choose_delta(Simplex *simplex, Rational *delta) {
  DeltaRational gap = {0};
  rational_set(delta, rational_of(1));
  // Only the newest bound on each side matters, since it is at least as strict as the earlier ones.
  for (int variable = 0; variable < simplex->variables.count; variable++) {
    for (Side side = LOWER; side <= UPPER; side++) {
      const Bound *bound = simplex_bound(simplex, variable, side);
      if (!bound)
        continue;
      delta_subtract(&gap, simplex_value(simplex, variable), &bound->limit);
      if (rational_sign(gap.value) * rational_sign(gap.delta) >= 0)
        continue;
      rational_divide(&gap.value, gap.value, gap.delta);
      rational_negate(&gap.value, gap.value);
      if (rational_compare(*delta, gap.value) >= 0)
        set_power_of_two_below(delta, gap.value);
    }
  }
  delta_clear(&gap);
}

void simplex_read_values(Simplex *simplex, RationalVector *values) {
  Rational delta = {0};
  for (int variable = 0; variable < values->count; variable++) {
    const Variable *state = simplex_variable(simplex, variable);
    if (state->is_slack)
      continue;
    if (rational_is_zero(delta) && !rational_is_zero(state->value.delta))
      choose_delta(simplex, &delta);
    rational_set(&values->items[variable], state->value.value);
    rational_add_product(&values->items[variable], delta, state->value.delta);
  }
  rational_clear(&delta);
}
