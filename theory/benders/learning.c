#include "theory/benders/learning.h"

#include "core/problem/cover.h"
#include "theory/arithmetic/ordered_bounds.h"

enum { TICKS_PER_CUT = 100 };

static bool follows_from_domains(const Problem *master, const Inequality *inequality) {
  Interval range = {0}, one = {0};
  interval_set_point(&range, rational_of(0));
  interval_set_point(&one, rational_of(1));
  FOR_EACH (summand, &inequality->sum)
    interval_add_multiple(
        &range, summand->coefficient,
        summand->variable == CONSTANT ? &one : &master->domains.items[summand->variable]);
  bool follows = range.finite[LOWER] && rational_sign(range.end[LOWER]) >= inequality->is_strict;
  interval_clear(&range);
  return follows;
}

static bool is_small(const Cut *cut, const Summand *summand) {
  return summand->variable != CONSTANT && has_small_domain(cut->master, summand->variable);
}

static bool has_wide_variable(const Cut *cut, const Inequality *inequality) {
  FOR_EACH (summand, &inequality->sum)
    if (summand->variable != CONSTANT && !is_small(cut, summand))
      return true;
  return false;
}

// Keeps a summand from falling by a bound, which takes what it can of the slack. Returns the least
// value that is left to the variable in `limit`.
static void hold_summand(LraSolver *lra, const Cut *cut, const Summand *summand, Rational *slack,
                         Rational *limit) {
  Side side = side_scaled(LOWER, rational_sign(summand->coefficient));
  Rational end = cut->master->domains.items[summand->variable].end[side], step = {0};
  rational_set(limit, parameter_value(cut->candidate, summand->variable));
  rational_absolute(&step, summand->coefficient);
  while (!rational_equal(*limit, end) && rational_compare(*slack, step) >= 0) {
    rational_subtract(slack, *slack, step);
    rational_add(limit, *limit, rational_of(side_sign(side)));
  }
  if (!rational_equal(*limit, end))
    VECTOR_PUSH(&lra->lemma, -lra_bound(lra, summand->variable, side, *limit));
  rational_clear(&step);
}

// By how much the sum may fall from its value at the candidate.
static Rational slack_of(const Cut *cut, const Inequality *inequality) {
  Rational slack = {0}, unit = {0};
  cut_evaluate(cut, &inequality->sum, &slack);
  FOR_EACH (summand, &inequality->sum)
    rational_gcd(&unit, unit, summand->coefficient);
  if (inequality->is_strict)
    rational_subtract(&slack, slack, unit);
  assert(rational_sign(slack) >= 0);
  rational_clear(&unit);
  return slack;
}

// Small variables are held by bounds, as in lazy clause generation, and only the wide rest becomes
// an atom. An atom for the whole inequality needs fewer cuts, but each slows every later step.
static void explain(LraSolver *lra, const Cut *cut, const Inequality *inequality) {
  bool is_wide = has_wide_variable(cut, inequality);
  Rational slack = is_wide ? rational_of(0) : slack_of(cut, inequality), rest = {0}, limit = {0};
  FOR_EACH (summand, &inequality->sum) {
    if (is_small(cut, summand)) {
      hold_summand(lra, cut, summand, &slack, &limit);
      rational_add_product(&rest, summand->coefficient, limit);
    } else if (summand->variable == CONSTANT) {
      rational_add(&rest, rest, summand->coefficient);
    } else {
      linear_add(&lra->sum, summand->coefficient, summand->variable);
    }
  }
  // Without a wide part this literal is false, as the bounds imply the inequality.
  rational_negate(&rest, rest);
  Literal escape =
      inequality->is_strict ? lra_compare(lra, UPPER, rest) : -lra_compare(lra, LOWER, rest);
  if (escape != -lra->truth)
    VECTOR_PUSH(&lra->lemma, escape);
  rational_clear(&slack);
  rational_clear(&rest);
  rational_clear(&limit);
}

void learn_cut(LraSolver *lra, const Cut *cut) {
  IntVector *lemma = &lra->lemma;
  lemma->count = 0;
  FOR_EACH (guard, &cut->guards)
    VECTOR_PUSH(lemma, -*guard);
  FOR_EACH (inequality, &cut->inequalities)
    if (!follows_from_domains(cut->master, inequality))
      explain(lra, cut, inequality);
  lra->sat->source = "a Benders cut";
  lemma->count = sort_unique_ints(lemma->items, lemma->count);
  FOR_EACH (literal, lemma)
    lra_enforce(lra, *literal);
  argument_conclude(cut->argument, &lra->sat->trace.reason);
  sat_add_forgettable(lra->sat, lemma->items, lemma->count);
  budget_spend(&lra->sat->context->budget, TICKS_PER_CUT);
  lra->sat->context->statistics->benders_cuts++;
}
