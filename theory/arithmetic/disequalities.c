#include "theory/arithmetic/disequalities.h"

#include "theory/arithmetic/nudging.h"
#include "theory/arithmetic/ordered_bounds.h"

enum { TICKS_PER_DISEQUALITY = 4 };

// The two sides' difference, over structural variables. `own` is room for a single summand.
static Linear form_of(const LraSolver *lra, Literal disequality, Summand *own) {
  *own = (Summand){rational_of(1), atom_of(lra, disequality)->variable};
  return simplex_variable(&lra->simplex, own->variable)->is_slack
             ? lra->simplex.definitions.items[own->variable]
             : (Linear){own, 1, 1};
}

static bool is_violated(LraSolver *lra, Literal disequality, const RationalVector *values) {
  budget_spend(&lra->sat->context->budget, TICKS_PER_DISEQUALITY);
  if (sat_value(lra->sat, disequality) <= 0)
    return false;
  Summand own;
  Linear form = form_of(lra, disequality, &own);
  Rational value = {0};
  FOR_EACH (summand, &form)
    rational_add_product(&value, summand->coefficient, values->items[summand->variable]);
  bool is_equal = rational_equal(value, atom_of(lra, disequality)->limits[UPPER].value);
  rational_clear(&value);
  return is_equal;
}

static bool nudge(LraSolver *lra, Literal disequality) {
  Summand own;
  Linear form = form_of(lra, disequality, &own);
  FOR_EACH (summand, &form)
    if (nudge_variable(&lra->simplex, summand->variable, lra->disequalities.count))
      return true;
  return false;
}

bool disequalities_nudge(LraSolver *lra, const RationalVector *values) {
  bool has_moved = false;
  FOR_EACH (disequality, &lra->disequalities)
    if (is_violated(lra, *disequality, values) && !budget_expired(&lra->sat->context->budget))
      has_moved |= nudge(lra, *disequality);
  return has_moved;
}

static void split(LraSolver *lra, Literal disequality) {
  // New atoms move the list of atoms, so the limit is copied.
  int variable = atom_of(lra, disequality)->variable;
  Rational limit = rational_copy(atom_of(lra, disequality)->limits[UPPER].value);
  Literal at_least = lra_bound(lra, variable, LOWER, limit);
  lra->sat->source = "a split of a disequality";
  lra_tie_equality(lra, disequality, at_least, lra_bound(lra, variable, UPPER, limit));
  rational_clear(&limit);
}

bool disequalities_split(LraSolver *lra, const RationalVector *values) {
  int kept = 0, count = lra->disequalities.count;
  FOR_EACH (disequality, &lra->disequalities)
    if (is_violated(lra, *disequality, values))
      split(lra, *disequality);
    else
      lra->disequalities.items[kept++] = *disequality;
  lra->disequalities.count = kept;
  return kept < count;
}
