#include "theory/simplex/self_checks.h"

// sign * (cells - scale * basic), which is constant.
static Linear row_as_sum(const Row *row, int sign) {
  Linear sum = {0};
  Rational coefficient = {0};
  rational_set_fmpz(&coefficient, &row->scale);
  linear_add_product(&sum, coefficient, rational_of(-sign), row->basic);
  FOR_EACH (cell, &row->cells) {
    rational_set_fmpz(&coefficient, &cell->coefficient);
    linear_add_product(&sum, coefficient, rational_of(sign), cell->variable);
  }
  rational_clear(&coefficient);
  return sum;
}

static Linear expanded(const Simplex *simplex, const Linear *sum) {
  Linear result = {0};
  FOR_EACH (summand, sum)
    simplex_expand(simplex, &result, summand->coefficient, summand->variable);
  linear_normalise(&result);
  return result;
}

typedef VECTOR(Linear) Echelon;

// The definitions of the pinned variables, in echelon form.
static Echelon pinned_echelon(const Simplex *simplex) {
  Echelon echelon = {0};
  for (int variable = 0; variable < simplex->variables.count; variable++) {
    if (!simplex_variable(simplex, variable)->is_pinned)
      continue;
    Linear form = {0};
    simplex_expand(simplex, &form, rational_of(1), variable);
    FOR_EACH (pivot, &echelon)
      linear_eliminate(&form, pivot, pivot->items[0].variable);
    if (form.count)
      VECTOR_PUSH(&echelon, form);
    else
      linear_free(&form);
  }
  return echelon;
}

static void echelon_free(Echelon *echelon) {
  FOR_EACH (pivot, echelon)
    linear_free(pivot);
  VECTOR_FREE(echelon);
}

static bool is_constant(const Simplex *simplex, const Echelon *pinned, const Linear *sum) {
  Linear rest = expanded(simplex, sum);
  FOR_EACH (pivot, pinned)
    linear_eliminate(&rest, pivot, pivot->items[0].variable);
  bool constant = rest.count == 0;
  linear_free(&rest);
  return constant;
}

static DeltaRational value_by_definition(const Simplex *simplex, int variable) {
  DeltaRational value = {0};
  if (!simplex_variable(simplex, variable)->is_slack)
    delta_set(&value, &simplex_variable(simplex, variable)->value);
  FOR_EACH (summand, &simplex->definitions.items[variable])
    delta_add_multiple(&value, summand->coefficient,
                       &simplex_variable(simplex, summand->variable)->value);
  return value;
}

static bool value_is_consistent(const Simplex *simplex, int variable) {
  const Variable *state = simplex_variable(simplex, variable);
  DeltaRational value = value_by_definition(simplex, variable);
  bool is_current = state->row != DORMANT || state->computed_at == simplex->epoch;
  bool consistent = !is_current || delta_compare(&value, &state->value) == 0;
  for (Side side = LOWER; side <= UPPER; side++)
    consistent &= state->bounds[side] >= simplex->checked ||
                  simplex_excess(simplex, variable, side, &value) <= 0;
  delta_clear(&value);
  return consistent;
}

static bool row_is_consistent(const Simplex *simplex, const Echelon *pinned, int index) {
  const Row *row = &simplex->tableau.rows.items[index];
  bool consistent =
      simplex_variable(simplex, row->basic)->row == index && fmpz_sgn(&row->scale) > 0;
  for (int place = 0; place < row->cells.count; place++) {
    const Cell *cell = &row->cells.items[place];
    Entry entry = simplex->tableau.columns.items[cell->variable].items[cell->column_place];
    consistent &= entry.row == index && entry.place == place && !fmpz_is_zero(&cell->coefficient) &&
                  simplex_variable(simplex, cell->variable)->row == NON_BASIC;
  }
  Linear sum = row_as_sum(row, 1);
  consistent &= is_constant(simplex, pinned, &sum);
  linear_free(&sum);
  return consistent;
}

bool simplex_is_consistent(const Simplex *simplex) {
  Echelon pinned = pinned_echelon(simplex);
  bool consistent = true;
  int64_t unmatched_entries = 0;
  for (int variable = 0; variable < simplex->variables.count; variable++) {
    consistent &= value_is_consistent(simplex, variable);
    unmatched_entries += simplex->tableau.columns.items[variable].count;
  }
  for (int index = 0; index < simplex->tableau.rows.count; index++) {
    unmatched_entries -= simplex->tableau.rows.items[index].cells.count;
    if (simplex->tableau.rows.items[index].basic != NO_VARIABLE)
      consistent &= row_is_consistent(simplex, &pinned, index);
  }
  echelon_free(&pinned);
  return consistent && unmatched_entries == 0;
}

bool simplex_sum_refutes(const Simplex *simplex, const Linear *sum) {
  Echelon pinned = pinned_echelon(simplex);
  bool valid = is_constant(simplex, &pinned, sum);
  // The values meet the definitions and the pinned bounds, so they show what the constant is.
  DeltaRational room = {0}, zero = {0};
  FOR_EACH (summand, sum) {
    const Bound *bound = simplex_bound(simplex, summand->variable,
                                       side_scaled(UPPER, rational_sign(summand->coefficient)));
    DeltaRational gap = value_by_definition(simplex, summand->variable);
    valid &= bound != NULL;
    if (bound) {
      delta_subtract(&gap, &bound->limit, &gap);
      delta_add_multiple(&room, summand->coefficient, &gap);
    }
    delta_clear(&gap);
  }
  valid &= delta_compare(&room, &zero) < 0;
  delta_clear(&room);
  echelon_free(&pinned);
  return valid;
}

bool simplex_row_refutes(const Simplex *simplex, const Row *row, Side broken) {
  Linear sum = row_as_sum(row, -side_sign(broken));
  bool valid = simplex_sum_refutes(simplex, &sum);
  linear_free(&sum);
  return valid;
}
