#include "theory/simplex/primal.h"

#include "theory/simplex/pivoting.h"
#include "theory/simplex/self_checks.h"

// After so many steps in a row that gain nothing, Bland's rule prevents a cycle.
enum { MOST_DEGENERATE_STEPS = 50 };

// The move of one non-basic variable, and the first bound that it meets.
typedef struct {
  Simplex *simplex;
  int entering;
  Side direction;
  RationalVector rates; // by variable: of a dormant slack, how it changes with the move
  IntVector dormant;    // those that may have a rate
  int blocker;          // or NO_VARIABLE
  Side blocked;
  DeltaRational length;
} Step;

// Fails if no variable can lower the objective.
static bool choose_entering(Step *step, int objective, bool by_bland) {
  const Simplex *simplex = step->simplex;
  step->entering = objective;
  step->direction = LOWER;
  if (simplex_variable(simplex, objective)->row == NON_BASIC)
    return simplex_can_move(simplex, objective, LOWER);
  int least = INT32_MAX;
  FOR_EACH (cell, &simplex_row(simplex, objective)->cells) {
    Side direction = side_scaled(LOWER, cell_sign(cell));
    int cost = by_bland ? cell->variable : simplex->tableau.columns.items[cell->variable].count;
    if (cost < least && simplex_can_move(simplex, cell->variable, direction)) {
      least = cost;
      step->entering = cell->variable;
      step->direction = direction;
    }
  }
  return least < INT32_MAX;
}

// The ratio test, for a variable that changes at this rate as the entering one grows.
static void test_ratio(Step *step, int variable, Rational rate) {
  Side side = side_scaled(step->direction, rational_sign(rate));
  const Bound *bound = simplex_bound(step->simplex, variable, side);
  if (!bound || rational_is_zero(rate))
    return;
  DeltaRational length = {0};
  delta_subtract(&length, &bound->limit, simplex_value(step->simplex, variable));
  delta_divide(&length, rate);
  int order = step->blocker == NO_VARIABLE
                  ? -1
                  : side_sign(step->direction) * delta_compare(&length, &step->length);
  if (order < 0 || (order == 0 && variable < step->blocker)) {
    SWAP(length, step->length);
    step->blocker = variable;
    step->blocked = side;
  }
  delta_clear(&length);
}

static void follow(Step *step, int variable, Rational rate) {
  const Simplex *simplex = step->simplex;
  test_ratio(step, variable, rate);
  FOR_EACH (user, &simplex->users.items[variable]) {
    if (simplex_variable(simplex, *user)->row != DORMANT || !simplex_is_bounded(simplex, *user))
      continue;
    VECTOR_PUSH(&step->dormant, *user);
    FOR_EACH (summand, &simplex->definitions.items[*user])
      if (summand->variable == variable)
        rational_add_product(&step->rates.items[*user], summand->coefficient, rate);
    budget_spend(&simplex->context->budget, 2 + simplex->definitions.items[*user].count / 4);
  }
  budget_spend(&simplex->context->budget, 5 + simplex->users.items[variable].count / 2);
}

static void find_blocker(Step *step) {
  const Tableau *tableau = &step->simplex->tableau;
  Rational rate = {0};
  step->blocker = NO_VARIABLE;
  follow(step, step->entering, rational_of(1));
  FOR_EACH (entry, &tableau->columns.items[step->entering]) {
    cell_rate(&rate, &tableau->rows.items[entry->row], tableau_cell(tableau, *entry));
    follow(step, tableau->rows.items[entry->row].basic, rate);
  }
  while (step->dormant.count) {
    int slack = VECTOR_POP(&step->dormant);
    test_ratio(step, slack, step->rates.items[slack]);
    rational_clear(&step->rates.items[slack]);
  }
  rational_clear(&rate);
}

static void take(const Step *step, bool keep_rows) {
  Simplex *simplex = step->simplex;
  const DeltaRational *limit = &simplex_bound(simplex, step->blocker, step->blocked)->limit;
  if (step->blocker == step->entering) {
    simplex_move_to(simplex, step->entering, limit);
    return;
  }
  if (simplex_variable(simplex, step->blocker)->row == DORMANT)
    simplex_wake(simplex, step->blocker);
  int place = 0;
  while (simplex_row(simplex, step->blocker)->cells.items[place].variable != step->entering)
    place++;
  simplex_exchange(simplex, step->blocker, place, limit, keep_rows);
}

static PrimalStatus descend(Step *step, int objective) {
  for (int degenerate = 0; !budget_expired(&step->simplex->context->budget);) {
    if (!choose_entering(step, objective, degenerate > MOST_DEGENERATE_STEPS))
      return PRIMAL_OPTIMAL;
    find_blocker(step);
    if (step->blocker == NO_VARIABLE)
      return PRIMAL_UNBOUNDED;
    take(step, degenerate > MOST_DEGENERATE_STEPS);
    simplex_commit(step->simplex);
    degenerate = delta_compare(&step->length, &(DeltaRational){0}) ? 0 : degenerate + 1;
  }
  return PRIMAL_OUT_OF_TIME;
}

PrimalStatus simplex_minimise(Simplex *simplex, int objective) {
  assert(simplex->checked == simplex->bounds.count &&
         !simplex_variable(simplex, objective)->is_slack);
  Step step = {.simplex = simplex};
  VECTOR_EXTEND(&step.rates, simplex->variables.count);
  PrimalStatus status = descend(&step, objective);
  assert(simplex_is_consistent(simplex));
  VECTOR_FREE(&step.rates);
  VECTOR_FREE(&step.dormant);
  delta_clear(&step.length);
  return status;
}
