#include "theory/simplex/pivoting.h"

enum { MOST_IDLE_PIVOTS = 4 };

static void spend(Simplex *simplex, int64_t ticks) {
  budget_spend(&simplex->context->budget, ticks);
}

bool simplex_breaks_bound(Simplex *simplex, int variable, Side *side) {
  if (!simplex_is_bounded(simplex, variable))
    return false;
  const DeltaRational *value = simplex_value(simplex, variable);
  *side = simplex_excess(simplex, variable, LOWER, value) > 0 ? LOWER : UPPER;
  return *side == LOWER || simplex_excess(simplex, variable, UPPER, value) > 0;
}

void simplex_suspect(Simplex *simplex, int variable) {
  Variable *state = simplex_variable(simplex, variable);
  if (!state->is_suspect && simplex_is_bounded(simplex, variable)) {
    state->is_suspect = true;
    VECTOR_PUSH(&simplex->suspects, variable);
  }
}

void simplex_suspect_dormant(Simplex *simplex) {
  FOR_EACH (moved, &simplex->moved) {
    simplex_variable(simplex, *moved)->has_moved = false;
    FOR_EACH (user, &simplex->users.items[*moved])
      if (simplex_variable(simplex, *user)->row == DORMANT)
        simplex_suspect(simplex, *user);
    spend(simplex, simplex->users.items[*moved].count / 2);
  }
  simplex->moved.count = 0;
}

static inline void add_to_value(Simplex *simplex, int variable, Rational factor,
                                const DeltaRational *step) {
  Variable *state = simplex_variable(simplex, variable);
  if (!state->is_saved) {
    state->is_saved = true;
    SavedValue saved = {.variable = variable};
    delta_set(&saved.value, &state->value);
    VECTOR_PUSH(&simplex->saved, saved);
  }
  if (!state->is_slack && !state->has_moved) {
    state->has_moved = true;
    VECTOR_PUSH(&simplex->moved, variable);
  }
  delta_add_multiple(&state->value, factor, step);
  if (!rational_is_word(state->value.value))
    spend(simplex,
          rational_is_big(state->value.value) ? 100 + rational_extra_ticks(state->value.value) : 8);
}

static void put_to_sleep(Simplex *simplex, int slack) {
  Variable *state = simplex_variable(simplex, slack);
  tableau_remove_row(&simplex->tableau, state->row);
  state->row = DORMANT;
  state->computed_at = 0;
}

void simplex_move(Simplex *simplex, int variable, const DeltaRational *step) {
  assert(simplex_variable(simplex, variable)->row == NON_BASIC);
  const Column *column = &simplex->tableau.columns.items[variable];
  Rational rate = {0};
  simplex->epoch++;
  add_to_value(simplex, variable, rational_of(1), step);
  spend(simplex, 2 * (int64_t)column->count);
  // Backward, because a row that goes dormant is replaced by the last one.
  for (int i = column->count - 1; i >= 0 && !tableau_is_abandoned(&simplex->tableau); i--) {
    const Row *row = &simplex->tableau.rows.items[column->items[i].row];
    if (simplex_variable(simplex, row->basic)->is_slack &&
        !simplex_is_bounded(simplex, row->basic)) {
      put_to_sleep(simplex, row->basic);
      continue;
    }
    cell_rate(&rate, row, &row->cells.items[column->items[i].place]);
    add_to_value(simplex, row->basic, rate, step);
    simplex_suspect(simplex, row->basic);
  }
  rational_clear(&rate);
}

void simplex_move_to(Simplex *simplex, int variable, const DeltaRational *target) {
  DeltaRational step = {0};
  delta_subtract(&step, target, &simplex_variable(simplex, variable)->value);
  simplex_move(simplex, variable, &step);
  delta_clear(&step);
}

// Makes the slacks dormant that have long broken no bound. Keeping a row costs a little at each
// pivot, and rebuilding it costs more, once. Waiting until the two are even is never much worse
// than the best choice.
static void retire_idle_rows(Simplex *simplex, int entering, int leaving) {
  const Column *column = &simplex->tableau.columns.items[entering];
  for (int i = column->count - 1; i >= 0; i--) {
    int basic = simplex->tableau.rows.items[column->items[i].row].basic;
    Variable *state = simplex_variable(simplex, basic);
    Side side;
    if (basic != leaving && state->is_slack && ++state->idle > MOST_IDLE_PIVOTS &&
        !simplex_breaks_bound(simplex, basic, &side))
      put_to_sleep(simplex, basic);
  }
}

static void pivot(Simplex *simplex, int basic, int place, bool keep_rows) {
  Variable *leaving = simplex_variable(simplex, basic);
  int row = leaving->row, entering = simplex_row(simplex, basic)->cells.items[place].variable;
  if (!keep_rows)
    retire_idle_rows(simplex, entering, basic);
  tableau_pivot(&simplex->tableau, row, place);
  leaving->row = NON_BASIC;
  if (leaving->is_pinned)
    tableau_clear_column(&simplex->tableau, basic);
  simplex_variable(simplex, entering)->row = row;
  simplex_variable(simplex, entering)->idle = 0;
  simplex_suspect(simplex, entering);
  simplex->context->statistics->pivots++;
  spend(simplex, simplex->tableau.work);
  simplex->tableau.work = 0;
}

void simplex_exchange(Simplex *simplex, int basic, int place, const DeltaRational *target,
                      bool keep_rows) {
  const Row *row = simplex_row(simplex, basic);
  DeltaRational step = {0};
  Rational rate = {0};
  cell_rate(&rate, row, &row->cells.items[place]);
  delta_subtract(&step, target, &simplex_variable(simplex, basic)->value);
  delta_divide(&step, rate);
  simplex_move(simplex, row->cells.items[place].variable, &step);
  pivot(simplex, basic, place, keep_rows);
  delta_clear(&step);
  rational_clear(&rate);
}

void simplex_wake(Simplex *simplex, int slack) {
  const Linear *definition = &simplex->definitions.items[slack];
  Variable *state = simplex_variable(simplex, slack);
  assert(state->row == DORMANT);
  simplex_value(simplex, slack);
  state->row = tableau_add_row(&simplex->tableau, slack, definition);
  state->idle = 0;
  FOR_EACH (summand, definition) {
    const Variable *part = simplex_variable(simplex, summand->variable);
    if (part->row >= 0)
      tableau_substitute(&simplex->tableau, part->row);
    else if (part->is_pinned)
      tableau_clear_column(&simplex->tableau, summand->variable);
  }
  VECTOR_PUSH(&simplex->woken, slack);
}

void simplex_drop_rows(Simplex *simplex) {
  simplex->epoch++;
  tableau_remove_rows(&simplex->tableau);
  FOR_EACH (variable, &simplex->variables)
    variable->row = variable->is_slack ? DORMANT : NON_BASIC;
}

static void forget_changes(Simplex *simplex) {
  FOR_EACH (saved, &simplex->saved) {
    simplex_variable(simplex, saved->variable)->is_saved = false;
    delta_clear(&saved->value);
  }
  FOR_EACH (moved, &simplex->moved)
    simplex_variable(simplex, *moved)->has_moved = false;
  FOR_EACH (suspect, &simplex->suspects)
    simplex_variable(simplex, *suspect)->is_suspect = false;
  simplex->saved.count = simplex->woken.count = simplex->moved.count = simplex->suspects.count = 0;
}

void simplex_commit(Simplex *simplex) {
  forget_changes(simplex);
  simplex->checked = simplex->bounds.count;
}

void simplex_undo(Simplex *simplex) {
  simplex->epoch++;
  FOR_EACH (saved, &simplex->saved)
    SWAP(saved->value, simplex_variable(simplex, saved->variable)->value);
  // A slack that was woken since the commit has no saved value from before the first move, so its
  // value is computed from its definition.
  FOR_EACH (slack, &simplex->woken)
    if (simplex_variable(simplex, *slack)->row != DORMANT)
      simplex_compute_slack(simplex, *slack);
  forget_changes(simplex);
}
