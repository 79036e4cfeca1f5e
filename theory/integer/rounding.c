#include "theory/integer/rounding.h"

#include "theory/simplex/feasibility.h"
#include "theory/simplex/pivoting.h"

#include <flint/ulong_extras.h>

bool round_non_basic(Simplex *simplex) {
  DeltaRational target = {0};
  bool moved = false;
  for (int variable = 0; variable < simplex->variables.count; variable++) {
    if (simplex_variable(simplex, variable)->row != NON_BASIC || !is_fractional(simplex, variable))
      continue;
    delta_floor(&target.value, simplex_value(simplex, variable));
    simplex_move_to(simplex, variable, &target);
    moved = true;
  }
  delta_clear(&target);
  return !moved || simplex_check(simplex) == SIMPLEX_FEASIBLE;
}

static bool is_improvement(Simplex *simplex) {
  FOR_EACH (saved, &simplex->saved)
    if (!simplex_variable(simplex, saved->variable)->is_slack && delta_is_integer(&saved->value) &&
        is_fractional(simplex, saved->variable))
      return false;
  simplex_suspect_dormant(simplex);
  Side side;
  FOR_EACH (suspect, &simplex->suspects)
    if (simplex_breaks_bound(simplex, *suspect, &side))
      return false;
  return true;
}

bool try_shift(Simplex *simplex, int variable, int64_t distance) {
  DeltaRational target = {0};
  delta_set(&target, simplex_value(simplex, variable));
  rational_add(&target.value, target.value, rational_of(distance));
  bool kept = simplex_excess(simplex, variable, distance > 0 ? UPPER : LOWER, &target) <= 0;
  if (kept) {
    simplex_move_to(simplex, variable, &target);
    kept = is_improvement(simplex);
    (kept ? simplex_commit : simplex_undo)(simplex);
  }
  delta_clear(&target);
  return kept;
}

// The least positive d for which value + rate * d is an integer, or 0. Such d repeat with `period`.
static int64_t patching_distance(Rational value, Rational rate, int64_t *period) {
  if (rational_is_big(value) || rational_is_big(rate))
    return 0;
  *period = rate.excess + 1;
  int64_t denominator = value.excess + 1;
  if (*period % denominator != 0 || *period > INT32_MAX)
    return 0;
  int64_t missing =
      (denominator - value.numerator % denominator) % denominator * (*period / denominator);
  int64_t step = (rate.numerator % *period + *period) % *period;
  return missing * (int64_t)n_invmod((ulong)step, (ulong)*period) % *period;
}

void patch(Simplex *simplex, int basic) {
  const DeltaRational *value = simplex_value(simplex, basic);
  const Row *row = simplex_row(simplex, basic);
  Rational rate = {0};
  for (int place = 0; place < row->cells.count && rational_is_zero(value->delta); place++) {
    int variable = row->cells.items[place].variable;
    if (!simplex_variable(simplex, variable)->is_integer)
      continue;
    cell_rate(&rate, row, &row->cells.items[place]);
    int64_t period = 0, distance = patching_distance(value->value, rate, &period);
    if (distance &&
        (try_shift(simplex, variable, distance) || try_shift(simplex, variable, distance - period)))
      break;
  }
  rational_clear(&rate);
}

// The limits of bounds that are asserted only for one trial check. The simplex borrows them.
typedef VECTOR(DeltaRational) TrialLimits;

// Asserts a bound of the trial, and takes ownership of its limit.
static bool assert_trial(Simplex *simplex, TrialLimits *limits, int variable, Side side,
                         DeltaRational limit) {
  VECTOR_PUSH(limits, limit);
  return simplex_assert(simplex, variable, side, &limit, 0);
}

// Checks the trial's bounds if they were all accepted, and takes them back.
static bool finish_trial(Simplex *simplex, TrialLimits *limits, int bound_count, bool accepted) {
  bool feasible = accepted && simplex_check(simplex) == SIMPLEX_FEASIBLE;
  simplex_retract(simplex, bound_count);
  FOR_EACH (limit, limits)
    delta_clear(limit);
  VECTOR_FREE(limits);
  return feasible;
}

// How far rounding the free coordinates can move the expressed variable. An integer one may
// overshoot by less than 1 without harm.
static void rounding_margin(Simplex *simplex, Lattice *lattice, int variable, Rational *margin) {
  rational_set(margin, rational_of(simplex_variable(simplex, variable)->is_integer ? -1 : 0));
  FOR_EACH (summand, &lattice->free_part)
    if (summand->variable >= lattice->first_new ||
        simplex_variable(simplex, summand->variable)->is_integer)
      rational_add_product(margin, rational_of(rational_sign(summand->coefficient)),
                           summand->coefficient);
  rational_divide(margin, *margin, rational_of(2));
}

static bool find_cube_centre(Simplex *simplex, Lattice *lattice) {
  int bound_count = simplex->bounds.count;
  TrialLimits limits = {0};
  Rational margin = {0};
  bool accepted = true;
  for (int place = 0; accepted && place < bound_count; place++) {
    Bound bound = simplex->bounds.items[place];
    if (simplex_variable(simplex, bound.variable)->bounds[bound.side] != place)
      continue;
    if (!(accepted = lattice_express(lattice, bound.variable)))
      break;
    rounding_margin(simplex, lattice, bound.variable, &margin);
    DeltaRational limit = {0};
    delta_set(&limit, &bound.limit);
    rational_add_product(&limit.value, rational_of(-side_sign(bound.side)), margin);
    accepted = assert_trial(simplex, &limits, bound.variable, bound.side, limit);
  }
  rational_clear(&margin);
  return finish_trial(simplex, &limits, bound_count, accepted);
}

bool cube_test(Simplex *simplex, Lattice *lattice) {
  if (!find_cube_centre(simplex, lattice))
    return false;
  lattice_round(lattice);
  int bound_count = simplex->bounds.count;
  TrialLimits limits = {0};
  bool accepted = true;
  for (int variable = 0; accepted && variable < lattice->first_new; variable++) {
    const Variable *state = simplex_variable(simplex, variable);
    for (Side side = LOWER; accepted && side <= UPPER && state->is_integer && !state->is_slack;
         side++) {
      DeltaRational limit = {.value = rational_copy(lattice->coordinates.items[variable].value)};
      accepted = assert_trial(simplex, &limits, variable, side, limit);
    }
  }
  return finish_trial(simplex, &limits, bound_count, accepted);
}
