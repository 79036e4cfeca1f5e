// The search for values within the bounds.
#include "theory/simplex/basis.h"
#include "theory/simplex/moves.h"
#include "theory/simplex/verify.h"

#include "core/tune.h"
#include <limits.h>

enum { NO_PLACE = -1, JUMP_FACTOR = 30, LEAST_JUMP_TICKS = 100000 };

static void apply_new_bounds(Simplex *simplex) {
  for (int place = simplex->checked; place < simplex->bounds.count; place++) {
    int variable = simplex->bounds.items[place].variable;
    Side side;
    if (simplex_variable(simplex, variable)->row != NON_BASIC)
      simplex_suspect(simplex, variable);
    else if (simplex_breaks_bound(simplex, variable, &side))
      simplex_move_to(simplex, variable, &simplex_bound(simplex, variable, side)->limit);
  }
}

// Clears the suspects that are within their bounds, and wakes the dormant ones that are not.
static void sift_suspects(Simplex *simplex) {
  int kept = 0;
  FOR_EACH(suspect, &simplex->suspects) {
    Variable *state = simplex_variable(simplex, *suspect);
    Side side;
    state->is_suspect = state->row != NON_BASIC && simplex_breaks_bound(simplex, *suspect, &side);
    if (!state->is_suspect)
      continue;
    if (state->row == DORMANT)
      simplex_wake(simplex, *suspect);
    state->idle = 0;
    simplex->suspects.items[kept++] = *suspect;
  }
  budget_spend(&simplex->context->budget, simplex->suspects.count);
  simplex->suspects.count = kept;
}

// The broken variable with the shortest row, or under Bland's rule the first.
static int choose_leaving(Simplex *simplex, bool bland) {
  sift_suspects(simplex);
  if (!simplex->suspects.count) {
    simplex_suspect_dormant(simplex);
    sift_suspects(simplex);
  }
  int best = NO_VARIABLE, best_length = INT_MAX;
  FOR_EACH(suspect, &simplex->suspects) {
    int length = bland || TUNE(LEAVE, 0) ? 0 : simplex_row(simplex, *suspect)->cells.count;
    if (length < best_length || (length == best_length && *suspect < best)) {
      best = *suspect;
      best_length = length;
    }
  }
  return best;
}

// The place of a variable that can move the basic one toward `side`. A short column keeps the pivot
// cheap, and a variable without bounds never has to leave the basis again.
static int choose_entering(Simplex *simplex, const Row *row, Side side, bool bland) {
  int best = NO_PLACE, best_cost = INT_MAX, ties = 0;
  for (int place = 0; place < row->cells.count; place++) {
    const Cell *cell = &row->cells.items[place];
    int cost = bland ? cell->variable
                     : simplex->tableau.columns.items[cell->variable].count +
                           TUNE(BOUNDED, 1) * simplex_is_bounded(simplex, cell->variable);
    if (cost > best_cost ||
        !simplex_can_move(simplex, cell->variable, side_scaled(side, cell_sign(cell))))
      continue;
    ties = cost == best_cost ? ties + 1 : 1;
    best_cost = cost;
    if (ties == 1 || random_below(&simplex->context->random, ties) == 0)
      best = place;
  }
  budget_spend(&simplex->context->budget, row->cells.count / 2);
  return best;
}

// Every variable of the row stands at the bound that keeps the basic one from its own.
static void explain(Simplex *simplex, const Row *row, Side broken) {
  simplex->conflict.count = 0;
  VECTOR_PUSH(&simplex->conflict, simplex_bound(simplex, row->basic, broken)->cause);
  FOR_EACH(cell, &row->cells) {
    Side side = side_scaled(side_opposite(broken), cell_sign(cell));
    VECTOR_PUSH(&simplex->conflict, simplex_bound(simplex, cell->variable, side)->cause);
  }
  assert(simplex_row_refutes(simplex, row, broken));
}

// Brings a basic variable to the bound that it breaks, and out of the basis.
static bool repair(Simplex *simplex, int leaving, bool bland) {
  Side broken = LOWER;
  simplex_breaks_bound(simplex, leaving, &broken);
  const Row *row = simplex_row(simplex, leaving);
  int place = choose_entering(simplex, row, side_opposite(broken), bland);
  if (place == NO_PLACE) {
    explain(simplex, row, broken);
    return false;
  }
  simplex_exchange(simplex, leaving, place, &simplex_bound(simplex, leaving, broken)->limit, bland);
  return true;
}

SimplexStatus simplex_check(Simplex *simplex) {
  apply_new_bounds(simplex);
  Budget *budget = &simplex->context->budget;
  uint64_t start = budget->ticks;
  int64_t patience = simplex->context->options->exact_simplex_ticks;
  bool has_jumped = false;
  for (int64_t pivots = 0;; pivots++) {
    if (!has_jumped && budget->ticks - start > (uint64_t)patience) {
      simplex_jump(simplex, JUMP_FACTOR * patience + LEAST_JUMP_TICKS);
      has_jumped = true;
    }
    bool bland = pivots > TUNE(BLAND, 1000) + 2 * (int64_t)simplex->variables.count;
    int leaving = choose_leaving(simplex, bland);
    if (leaving == NO_VARIABLE) {
      simplex_commit(simplex);
      assert(simplex_is_consistent(simplex));
      return SIMPLEX_FEASIBLE;
    }
    bool expired = budget_expired(budget);
    if (expired || !repair(simplex, leaving, bland)) {
      simplex_undo(simplex);
      return expired ? SIMPLEX_OUT_OF_TIME : SIMPLEX_INFEASIBLE;
    }
  }
}
