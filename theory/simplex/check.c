// The search for values within the bounds.
#include "theory/simplex/basis.h"
#include "theory/simplex/moves.h"
#include "theory/simplex/verify.h"

#include <math.h>

enum {
  NO_PLACE = -1,
  MOST_CANDIDATES = 200,
  SPARSE_PIVOTS = 12,
  STEEP_PIVOTS = 1000,
  JUMP_FACTOR = 30,
  LEAST_JUMP_TICKS = 100000
};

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

// Clears the suspects that are within their bounds, and wakes the dormant ones that are not. It
// goes from the newest back until it has found `wanted`, and returns where those begin.
static int sift_suspects(Simplex *simplex, int wanted) {
  IntVector *suspects = &simplex->suspects;
  int first = suspects->count;
  while (first > 0 && suspects->count - first < wanted) {
    int suspect = suspects->items[--first];
    Variable *state = simplex_variable(simplex, suspect);
    Side side;
    budget_spend(&simplex->context->budget, 2);
    state->is_suspect = state->row != NON_BASIC && simplex_breaks_bound(simplex, suspect, &side);
    if (!state->is_suspect) {
      int last = VECTOR_POP(suspects);
      suspects->items[first] = last;
      continue;
    }
    if (state->row == DORMANT)
      simplex_wake(simplex, suspect);
    state->idle = 0;
  }
  return first;
}

// A check goes through the rules in this order. The first keeps pivots cheap, the second keeps
// them few, and the last cannot cycle.
typedef enum { RULE_SPARSE, RULE_STEEP, RULE_BLAND } Rule;

static Rule rule_after(const Simplex *simplex, int64_t pivots) {
  if (pivots < SPARSE_PIVOTS)
    return RULE_SPARSE;
  return pivots < STEEP_PIVOTS + 2 * (int64_t)simplex->variables.count ? RULE_STEEP : RULE_BLAND;
}

static double magnitude(const fmpz *number) {
  return fabs(COEFF_IS_MPZ(*number) ? fmpz_get_d(number) : (double)*number);
}

// The error of a broken variable for the length of its row, both squared.
static double steepness(Simplex *simplex, int variable) {
  const Row *row = simplex_row(simplex, variable);
  Side broken = LOWER;
  simplex_breaks_bound(simplex, variable, &broken);
  double error = rational_to_double(simplex_bound(simplex, variable, broken)->limit.value) -
                 rational_to_double(simplex_value(simplex, variable)->value);
  double scale = magnitude(&row->scale), length = 1;
  FOR_EACH (cell, &row->cells)
    length += pow(magnitude(&cell->coefficient) / scale, 2);
  budget_spend(&simplex->context->budget, row->cells.count / 2);
  return error * error / length;
}

static int choose_leaving(Simplex *simplex, Rule rule) {
  int wanted = rule == RULE_BLAND ? INT32_MAX : MOST_CANDIDATES;
  int first = rule == RULE_STEEP ? 0 : sift_suspects(simplex, wanted);
  if (!simplex->suspects.count || rule == RULE_STEEP) {
    simplex_suspect_dormant(simplex);
    first = sift_suspects(simplex, wanted);
  }
  int best = NO_VARIABLE;
  double best_cost = 0;
  for (int place = first; place < simplex->suspects.count; place++) {
    const int *suspect = &simplex->suspects.items[place];
    double cost = rule == RULE_STEEP
                      ? -steepness(simplex, *suspect)
                      : (rule == RULE_SPARSE) * simplex_row(simplex, *suspect)->cells.count;
    if (best == NO_VARIABLE || cost < best_cost || (cost == best_cost && *suspect < best)) {
      best = *suspect;
      best_cost = cost;
    }
  }
  return best;
}

// A short column keeps the pivot cheap, and a variable without bounds never has to leave the basis
// again. A large coefficient keeps the step, and so the harm to other rows, small.
static double entering_cost(const Simplex *simplex, const Cell *cell, Rule rule) {
  if (rule == RULE_BLAND)
    return cell->variable;
  int cost = simplex->tableau.columns.items[cell->variable].count +
             simplex_is_bounded(simplex, cell->variable);
  return rule == RULE_STEEP ? cost / magnitude(&cell->coefficient) : cost;
}

// The place of a variable that can move the basic one toward `side`.
static int choose_entering(Simplex *simplex, const Row *row, Side side, Rule rule) {
  int best = NO_PLACE, ties = 0;
  double best_cost = INFINITY;
  for (int place = 0; place < row->cells.count; place++) {
    const Cell *cell = &row->cells.items[place];
    double cost = entering_cost(simplex, cell, rule);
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
  FOR_EACH (cell, &row->cells) {
    Side side = side_scaled(side_opposite(broken), cell_sign(cell));
    VECTOR_PUSH(&simplex->conflict, simplex_bound(simplex, cell->variable, side)->cause);
  }
  assert(simplex_row_refutes(simplex, row, broken));
}

// Brings a basic variable to the bound that it breaks, and out of the basis.
static bool repair(Simplex *simplex, int leaving, Rule rule) {
  Side broken = LOWER;
  simplex_breaks_bound(simplex, leaving, &broken);
  const Row *row = simplex_row(simplex, leaving);
  int place = choose_entering(simplex, row, side_opposite(broken), rule);
  if (place == NO_PLACE) {
    explain(simplex, row, broken);
    return false;
  }
  simplex_exchange(simplex, leaving, place, &simplex_bound(simplex, leaving, broken)->limit,
                   rule == RULE_BLAND);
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
    Rule rule = rule_after(simplex, pivots);
    int leaving = choose_leaving(simplex, rule);
    if (leaving == NO_VARIABLE) {
      simplex_commit(simplex);
      assert(simplex_is_consistent(simplex));
      return SIMPLEX_FEASIBLE;
    }
    bool expired = budget_expired(budget);
    if (expired || !repair(simplex, leaving, rule)) {
      simplex_undo(simplex);
      return expired ? SIMPLEX_OUT_OF_TIME : SIMPLEX_INFEASIBLE;
    }
  }
}
