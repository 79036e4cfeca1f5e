#include "hybrid/optimise/search_step.h"

#include "core/numbers/algebraic/guess.h"

enum { GALLOP = 3 };
// A bold step gets BOLD_TICKS, plus the ticks that the search has had so far divided by BOLD_PART.
enum { BOLD_TICKS = 300000, BOLD_PART = 4 };

void search_step_free(SearchStep *step) {
  real_clear(&step->limit.value);
  rational_clear(&step->stride);
}

// A rational on this side of a number, and near to it.
static Rational rational_beside(Real number, Side side) {
  return number.root ? number.root->interval.end[side] : number.value;
}

static void gallop(SearchStep *step, const Target *target, Rational *limit) {
  if (rational_is_zero(step->stride))
    step->stride = rational_of(1);
  rational_multiply(&step->stride, step->stride, rational_of(GALLOP));
  rational_subtract(limit, rational_beside(target->ends[UPPER].value, LOWER), step->stride);
  rational_floor(limit, *limit);
}

// A simple number near the middle.
static void bisect(const Target *target, Rational *limit) {
  Real low = target->ends[LOWER].value, high = target->ends[UPPER].value, inner[2] = {0};
  while (rational_compare(rational_beside(low, UPPER), rational_beside(high, LOWER)) >= 0)
    for (int i = 0; i < 2; i++)
      if ((i ? high : low).root)
        root_refine((i ? high : low).root);
  Rational third = {0};
  rational_subtract(&third, rational_beside(high, LOWER), rational_beside(low, UPPER));
  rational_divide(&third, third, rational_of(3));
  rational_add(&inner[LOWER].value, rational_beside(low, UPPER), third);
  rational_subtract(&inner[UPPER].value, rational_beside(high, LOWER), third);
  real_simplest_between(limit, &inner[LOWER], &inner[UPPER]);
  rational_clear(&third);
  real_clear(&inner[LOWER]);
  real_clear(&inner[UPPER]);
}

// Guesses the exact optimum between the ends. Products can put it where no vertex is, and bisection
// alone would never land on it.
static bool guess(const SearchStep *step, const Target *target, Real *limit, Budget *budget) {
  const Real *low = &target->ends[LOWER].value, *high = &target->ends[UPPER].value;
  if (step->bold_count % 3 == 1)
    real_simplest_between(&limit->value, low, high);
  return step->bold_count % 3 == 1 || (step->bold_count % 3 == 2 && !low->root && !high->root &&
                                       real_guess_between(limit, low->value, high->value, budget));
}

static void choose_bold_limit(SearchStep *step, const Target *target, bool guesses,
                              Budget *budget) {
  Real limit = {0};
  step->bold_count++;
  if (target->ends[LOWER].infinity)
    gallop(step, target, &limit.value);
  else if (target->is_integer || !guesses || !guess(step, target, &limit, budget))
    bisect(target, &limit.value);
  if (target->is_integer) {
    rational_floor(&limit.value, limit.value);
    rational_add(&limit.value, limit.value, rational_of(1));
  }
  extended_set(&step->limit, (Extended){limit, .epsilon = !target->is_integer});
  real_clear(&limit);
}

bool search_step_update(SearchStep *step, const Target *target, bool guesses, Budget *budget) {
  const Extended *ends = target->ends;
  if (step->is_set && extended_compare(ends[LOWER], step->limit) < 0 &&
      extended_compare(step->limit, ends[UPPER]) <= 0)
    return false;
  step->is_set = true;
  step->is_bold = step->successes >= target->patience &&
                  (ends[LOWER].infinity || real_compare(ends[LOWER].value, ends[UPPER].value) < 0);
  if (step->is_bold)
    choose_bold_limit(step, target, guesses, budget);
  else
    extended_set(&step->limit, ends[UPPER]);
  return true;
}

void search_step_record(SearchStep *step, Target *target, Outcome outcome, uint64_t ticks,
                        uint64_t all_ticks) {
  step->ticks_left -= (int64_t)ticks;
  if (outcome == OUTCOME_PAUSED && (!step->is_bold || step->ticks_left > 0))
    return;
  if (outcome == OUTCOME_UNSAT)
    extended_set(&target->ends[LOWER], step->limit);
  if (outcome == OUTCOME_PAUSED)
    rational_clear(&step->stride);
  // After a refutation, one plain step is enough before the next bold one.
  step->successes = outcome == OUTCOME_SAT ? step->successes + 1
                                           : (outcome == OUTCOME_UNSAT) * (target->patience - 1);
  step->ticks_left = BOLD_TICKS + (int64_t)all_ticks / BOLD_PART;
  step->is_set = false;
}
