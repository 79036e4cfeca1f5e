#include "theory/simplex/feasibility.h"

#include "theory/simplex/peeling.h"
#include "theory/simplex/pivoting.h"
#include "theory/simplex/self_checks.h"
#include "theory/simplex/warm_start.h"

#include <math.h>

enum {
  NO_PLACE = -1,
  MOST_CANDIDATES = 200,
  LONG_ROW = 500,
  SPARSE_PIVOTS = 12,
  STEEP_PIVOTS = 1000,
  JUMP_FACTOR = 30,
  LEAST_JUMP_TICKS = 100000
};

static void apply_new_bounds(Simplex *simplex) {
  Budget *budget = &simplex->context->budget;
  for (int place = simplex->checked; place < simplex->bounds.count && !budget_expired(budget);
       place++) {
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
  while (first > 0 && suspects->count - first < wanted &&
         !budget_expired(&simplex->context->budget)) {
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

// The squared distance of a variable from the bound that it breaks, divided by the squared length
// of its row.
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

// Collects the conflict of a row that cannot be repaired: the bound that its basic variable breaks,
// and the bounds at which all its other variables are stuck.
static void explain(Simplex *simplex, const Row *row, Side broken) {
  simplex->refuted = row->basic;
  simplex->refuted_side = broken;
  simplex->conflict.count = 0;
  VECTOR_PUSH(&simplex->conflict, simplex_bound(simplex, row->basic, broken)->cause);
  FOR_EACH (cell, &row->cells) {
    Side side = side_scaled(side_opposite(broken), cell_sign(cell));
    VECTOR_PUSH(&simplex->conflict, simplex_bound(simplex, cell->variable, side)->cause);
  }
  assert(simplex_row_refutes(simplex, row, broken));
}

// Moves the variable of a cell until the basic one reaches `target`, or as far as its own bound
// allows.
static void move_toward(Simplex *simplex, const Row *row, const Cell *cell, Side side,
                        const DeltaRational *target) {
  DeltaRational step = {0}, end = {0};
  Rational rate = {0};
  cell_rate(&rate, row, cell);
  delta_subtract(&step, target, &simplex_variable(simplex, row->basic)->value);
  delta_divide(&step, rate);
  delta_set(&end, &simplex_variable(simplex, cell->variable)->value);
  delta_add_multiple(&end, rational_of(1), &step);
  bool is_too_far = simplex_excess(simplex, cell->variable, side, &end) > 0;
  simplex_move_to(simplex, cell->variable,
                  is_too_far ? &simplex_bound(simplex, cell->variable, side)->limit : &end);
  delta_clear(&step);
  delta_clear(&end);
  rational_clear(&rate);
}

// A long sum of bounded variables would need a pivot for each of them, and each pivot reads the
// whole row. The variables that are in no other constraint can instead be moved one after the
// other, as in the bound-flipping ratio test. Says whether that has mended the basic variable.
static bool flip_bounds(Simplex *simplex, const Row *row, Side broken) {
  const DeltaRational *target = &simplex_bound(simplex, row->basic, broken)->limit;
  int count = row->cells.count, first = random_below(&simplex->context->random, count);
  for (int i = 0; i < count; i++) {
    const Cell *cell = &row->cells.items[(first + i) % count];
    Side side = side_scaled(side_opposite(broken), cell_sign(cell));
    budget_spend(&simplex->context->budget, 2);
    if (simplex->users.items[cell->variable].count != 1 ||
        simplex->tableau.columns.items[cell->variable].count != 1 ||
        !simplex_is_boxed(simplex, cell->variable) ||
        !simplex_can_move(simplex, cell->variable, side))
      continue;
    move_toward(simplex, row, cell, side, target);
    if (!delta_compare(&simplex_variable(simplex, row->basic)->value, target))
      return true;
  }
  return false;
}

// Brings a basic variable to the bound that it breaks, and as a rule out of the basis.
static bool repair(Simplex *simplex, int leaving, Rule rule) {
  Side broken = LOWER;
  simplex_breaks_bound(simplex, leaving, &broken);
  const Row *row = simplex_row(simplex, leaving);
  if (rule != RULE_BLAND && row->cells.count >= LONG_ROW && flip_bounds(simplex, row, broken))
    return true;
  int place = choose_entering(simplex, row, side_opposite(broken), rule);
  if (place == NO_PLACE) {
    explain(simplex, row, broken);
    return false;
  }
  simplex_exchange(simplex, leaving, place, &simplex_bound(simplex, leaving, broken)->limit,
                   rule == RULE_BLAND);
  return true;
}

// The shortcuts that a check tries, once each, when it has pivoted for too long. They only choose
// the point from which exact pivoting goes on.
typedef enum { SHORTCUT_PEEL, SHORTCUT_JUMP, SHORTCUT_NONE } Shortcut;

// Takes this shortcut, and returns the one to try next.
static Shortcut take_shortcut(Simplex *simplex, Shortcut shortcut, int64_t patience) {
  if (shortcut == SHORTCUT_PEEL && simplex_peel(simplex))
    return SHORTCUT_JUMP;
  simplex_jump(simplex, JUMP_FACTOR * patience + LEAST_JUMP_TICKS);
  return SHORTCUT_NONE;
}

static SimplexStatus search(Simplex *simplex) {
  apply_new_bounds(simplex);
  Budget *budget = &simplex->context->budget;
  uint64_t start = budget->ticks;
  int64_t patience = simplex->context->options->exact_simplex_ticks;
  Shortcut next = SHORTCUT_PEEL;
  for (int64_t pivots = 0;; pivots++) {
    if (next != SHORTCUT_NONE && budget->ticks - start > (uint64_t)patience) {
      next = take_shortcut(simplex, next, patience);
      start = budget->ticks;
    }
    Rule rule = rule_after(simplex, pivots);
    int leaving = choose_leaving(simplex, rule);
    // The budget is tested first, since nothing may be concluded from steps that were cut short.
    if (budget_expired(budget))
      return SIMPLEX_OUT_OF_TIME;
    if (leaving == NO_VARIABLE)
      return SIMPLEX_FEASIBLE;
    if (!repair(simplex, leaving, rule))
      return SIMPLEX_INFEASIBLE;
  }
}

SimplexStatus simplex_check(Simplex *simplex) {
  Budget *budget = &simplex->context->budget;
  SimplexStatus status = SIMPLEX_OUT_OF_TIME;
  if (!budget_expired(budget)) {
    // With long numbers or dense rows, a single pivot can outlast a time limit.
    simplex->tableau.budget = budget;
    status = search(simplex);
    simplex->tableau.budget = NULL;
    if (status == SIMPLEX_OUT_OF_TIME)
      simplex_drop_rows(simplex);
  }
  (status == SIMPLEX_FEASIBLE ? simplex_commit : simplex_undo)(simplex);
  assert(status != SIMPLEX_FEASIBLE || simplex_is_consistent(simplex));
  return status;
}
