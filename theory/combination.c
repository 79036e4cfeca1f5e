#include "theory/combination.h"

#include "theory/arithmetic/arithmetic.h"
#include "theory/arithmetic/ordered_bounds.h"

// Moving goes on for as long as it leaves fewer violations, and for so many rounds that do not.
enum { MOST_FUTILE_ROUNDS = 2 };

static Literal find_equality(void *client, int left, int right) {
  Literal literal = 0;
  FOR_EACH_THEORY (theory, (Internaliser *)client, equality)
    if (!literal)
      literal = (*theory)->table->equality(*theory, left, right);
  return literal;
}

static Literal find_bound(void *client, Linear *sum, Side side, Rational limit) {
  LraSolver *lra = arithmetic_lra_solver(client);
  lra_add_form(lra, sum);
  return lra_compare(lra, side, limit);
}

static void add_clause(void *client, IntVector *clause) {
  lra_add_lemma(arithmetic_lra_solver(client), clause->items,
                sort_unique_ints(clause->items, clause->count));
}

LemmaSink lemma_sink_of(Internaliser *internaliser) {
  return (LemmaSink){find_equality,
                     find_bound,
                     add_clause,
                     internaliser,
                     internaliser->problem,
                     lemma_reason(internaliser->sat)};
}

static bool nudge(Internaliser *internaliser, int variable) {
  FOR_EACH_THEORY (theory, internaliser, nudge)
    if ((*theory)->table->nudge(*theory, variable, internaliser->problem->applications.count))
      return true;
  return false;
}

bool part_variables(Internaliser *internaliser, int left, int right) {
  return left != right && !budget_expired(&internaliser->sat->context->budget) &&
         (nudge(internaliser, right) || nudge(internaliser, left));
}

bool parting_goes_on(Parting *parting, int violations) {
  if (parting->fewest_violations && violations >= parting->fewest_violations)
    return ++parting->futile_rounds < MOST_FUTILE_ROUNDS;
  parting->fewest_violations = violations;
  return true;
}
